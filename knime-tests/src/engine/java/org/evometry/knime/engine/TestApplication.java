package org.evometry.knime.engine;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the named test classes of this package, and writes each test's name, status and failure to a file. */
public final class TestApplication implements IApplication, TestExecutionListener {
    private final StringWriter outcomes = new StringWriter();

    @Override
    public Object start(IApplicationContext context) throws Exception {
        Thread.currentThread().setContextClassLoader(getClass().getClassLoader());
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
        for (String name : (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS)) {
            request.selectors(DiscoverySelectors.selectClass(getClass().getPackageName() + "." + name));
        }
        LauncherFactory.create().execute(request.build(), this);
        Files.writeString(Flow.SCRATCH.resolve("outcomes"), outcomes.toString());
        return EXIT_OK;
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (test.isTest() || result.getThrowable().isPresent()) {
            outcomes.write(test.getDisplayName() + "\n" + result.getStatus() + "\n");
            result.getThrowable().ifPresent(failure -> failure.printStackTrace(new PrintWriter(outcomes)));
            outcomes.write('\0');
        }
    }

    @Override
    public void stop() {}
}
