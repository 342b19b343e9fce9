package org.evometry.knime.engine;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.DefaultNodeProgressMonitor;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.node.Node;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.workflow.ConnectionContainer;
import org.knime.core.node.workflow.ExecutionEnvironment;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.SingleNodeContainer.MemoryPolicy;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.util.ThreadPool;

/**
 * Runs a node and finds its longest pause between two checks for cancellation, which is the wait after cancelling at
 * the worst moment. The node has one thread, because the checks of another would hide a pause.
 */
final class Pauses extends DefaultNodeProgressMonitor {
    private final long start = System.nanoTime();
    private final double limit;
    private long last = start;
    private double longest;
    private double longestEnd;
    private boolean finished;

    private Pauses(double limit) {
        this.limit = limit;
    }

    /** The node's inputs must be executed. It is cancelled if it has not finished after so many seconds. */
    static Pauses of(Step step, double limit) throws Exception {
        return of(step, limit, 1);
    }

    /** The node reads its first table so many times over, as one table. */
    static Pauses of(Step step, double limit, int copies) throws Exception {
        ThreadPool pool = KNIMEConstants.GLOBAL_THREAD_POOL;
        int threads = pool.getMaxThreads();
        pool.setMaxThreads(1);
        try {
            Callable<Pauses> run = () -> run(step, limit, copies);
            return pool.submit(run).get();
        } finally {
            pool.setMaxThreads(threads);
        }
    }

    double longest() {
        return longest;
    }

    /** The seconds from the start to the end of the longest pause. */
    double longestEnd() {
        return longestEnd;
    }

    double seconds() {
        return (last - start) / 1e9;
    }

    boolean finished() {
        return finished;
    }

    @Override
    public void checkCanceled() throws CanceledExecutionException {
        mark();
        if (seconds() > limit) {
            throw new CanceledExecutionException();
        }
    }

    private static Pauses run(Step step, double limit, int copies) throws CanceledExecutionException {
        WorkflowManager manager = step.flow().manager();
        Node node = step.container().getNode();
        PortObject[] inputs = new PortObject[node.getNrInPorts()];
        for (ConnectionContainer link : manager.getIncomingConnectionsFor(step.id())) {
            inputs[link.getDestPort()] = manager.getNodeContainer(link.getSource())
                    .getOutPort(link.getSourcePort())
                    .getPortObject();
        }
        NodeContext.pushContext(step.container());
        try {
            Pauses pauses = new Pauses(limit);
            ExecutionContext context = new ExecutionContext(
                    pauses, node, MemoryPolicy.CacheSmallInMemory, manager.getWorkflowDataRepository());
            if (copies > 1) {
                BufferedDataTable[] tables = new BufferedDataTable[copies];
                Arrays.fill(tables, inputs[1]);
                inputs[1] = context.createConcatenateTable(context, Optional.empty(), false, tables);
            }
            pauses.finished = node.execute(inputs, ExecutionEnvironment.DEFAULT, context);
            pauses.mark();
            if (!pauses.finished && pauses.seconds() < limit) {
                throw new IllegalStateException("The node failed: " + step.message());
            }
            node.reset();
            node.cleanOutPorts(false);
            return pauses;
        } finally {
            NodeContext.removeLastContext();
        }
    }

    private synchronized void mark() {
        long now = System.nanoTime();
        if ((now - last) / 1e9 > longest) {
            longest = (now - last) / 1e9;
            longestEnd = (now - start) / 1e9;
        }
        last = now;
    }
}
