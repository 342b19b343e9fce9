package org.evometry.catalogue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Input;
import org.evometry.analysis.Parameter;
import org.evometry.format.TableFile;
import org.evometry.table.Table;
import org.evometry.testing.Job;

/** Sets up the declared example of a command. */
final class Examples {
    private Examples() {}

    static List<String> commands() {
        return Catalogue.all().stream().map(a -> a.declaration().command()).toList();
    }

    static Job job(String command, Path folder) {
        return job(command, folder, table -> table);
    }

    /** The example with each input table changed. */
    static Job job(String command, Path folder, UnaryOperator<Table> change) {
        Declaration declaration = Catalogue.get(command).declaration();
        Job job = Job.of(command);
        for (Input input : declaration.inputs()) {
            String name = declaration.example().inputs().get(input.name());
            if (name != null) {
                Path file = Example.copy(name, folder);
                if (input.isOwnFormat(file)) {
                    job.set(input.fileSetting().orElseThrow().name(), file);
                } else {
                    job.input(input.name(), change.apply(TableFile.open(file)));
                }
            }
        }
        declaration.example().settings().forEach((name, text) -> {
            boolean isFile = declaration.findParameter(name).orElseThrow().kind() == Parameter.Kind.FILE;
            job.set(name, isFile ? Example.copy(text, folder) : text);
        });
        return job;
    }
}
