package org.evometry.knime.engine;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.knime.core.node.workflow.BatchExecutor;

/** KNIME's batch executor without the desktop's preferences, so that no user's settings reach a test. */
public final class BatchApplication implements IApplication {
    @Override
    public Object start(IApplicationContext context) {
        return BatchExecutor.mainRun((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    }

    @Override
    public void stop() {}
}
