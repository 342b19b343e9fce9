package org.evometry.testing;

import java.util.HashMap;
import java.util.Map;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Results;
import org.evometry.analysis.Settings;
import org.evometry.catalogue.Catalogue;
import org.evometry.numerics.Work;
import org.evometry.table.Table;

/** Runs an analysis in a test: {@code Job.of("gpd-fit").input(table).set("group", "strain").run().table()}. */
public final class Job {
    private final Analysis analysis;
    private final Map<String, Table> inputs = new HashMap<>();
    private Settings settings;

    private Job(Analysis analysis) {
        this.analysis = analysis;
        settings = Settings.defaults(analysis.declaration());
    }

    public static Job of(String command) {
        return of(Catalogue.get(command));
    }

    public static Job of(Analysis analysis) {
        return new Job(analysis);
    }

    /** Connects the first input. */
    public Job input(Table table) {
        return input(analysis.declaration().inputs().get(0).name(), table);
    }

    public Job input(String name, Table table) {
        inputs.put(name, table);
        return this;
    }

    public Job set(String name, Object value) {
        settings = settings.with(name, value.toString());
        return this;
    }

    public Results run() {
        return run(Work.serial());
    }

    public Results run(Work work) {
        return Results.of(analysis, settings, inputs, work);
    }
}
