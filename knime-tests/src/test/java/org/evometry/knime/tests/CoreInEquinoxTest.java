package org.evometry.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.eclipse.osgi.launch.EquinoxFactory;
import org.evometry.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

class CoreInEquinoxTest {
    @Test
    void startsAloneSimulatesAndDraws(@TempDir Path storage) throws Exception {
        Framework equinox = new EquinoxFactory().newFramework(Map.of(Constants.FRAMEWORK_STORAGE, storage.toString()));
        equinox.start();
        try {
            String location =
                    Built.bundle("org.evometry.core").location().toUri().toString();
            org.osgi.framework.Bundle core = equinox.getBundleContext().installBundle(location);
            core.start();

            Object analysis = call(core.loadClass("org.evometry.catalogue.Catalogue"), "get", "gpd-simulate");
            Object declaration = core.loadClass("org.evometry.analysis.Analysis")
                    .getMethod("declaration")
                    .invoke(analysis);
            Object settings = call(core.loadClass("org.evometry.analysis.Settings"), "defaults", declaration);
            Object work = call(core.loadClass("org.evometry.numerics.Work"), "serial");
            Object results =
                    call(core.loadClass("org.evometry.analysis.Results"), "of", analysis, settings, Map.of(), work);
            assertThat(call(call(results, "table"), "numbers", "excess"))
                    .isEqualTo(Job.of("gpd-simulate").run().table().numbers("excess"));

            Object figure = call(core.loadClass("org.evometry.plot.Figure"), "empty", "Title", "Reason");
            assertThat((byte[]) call(figure, "png")).startsWith(0x89, 'P', 'N', 'G');
            assertThat((String) call(figure, "svg")).contains("Reason");
        } finally {
            equinox.stop();
            equinox.waitForStop(0);
        }
    }

    /** Calls a method of an object, or a static one of a class, from the bundle's class loader. */
    private static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        for (var method : (target instanceof Class<?> type ? type : target.getClass()).getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                return method.invoke(target, arguments);
            }
        }
        throw new NoSuchMethodException(name);
    }
}
