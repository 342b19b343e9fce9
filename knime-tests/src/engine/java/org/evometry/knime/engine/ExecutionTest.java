package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.knime.core.node.DefaultNodeProgressMonitor;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.node.Node;
import org.knime.core.node.NodeProgressMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.util.filter.NameFilterConfiguration.EnforceOption;
import org.knime.core.node.util.filter.column.DataColumnSpecFilterConfiguration;
import org.knime.core.node.workflow.ExecutionEnvironment;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.SingleNodeContainer.MemoryPolicy;
import org.knime.core.util.ThreadPool;

/** Progress, cancellation, memory, threads, loops and parallel branches. */
class ExecutionTest {
    private static final ThreadPool POOL = KNIMEConstants.GLOBAL_THREAD_POOL;

    private final int threadLimit = POOL.getMaxThreads();
    private Flow flow;

    @BeforeEach
    void open() throws Exception {
        flow = Flow.create();
    }

    @AfterEach
    void close() {
        POOL.setMaxThreads(threadLimit);
        flow.close();
    }

    @Test
    void longRunReportsProgressCanBeCancelledAndRunsAgain() throws Exception {
        Step test = startLongRun();
        cancel(test);
        assertThat(test.message()).containsIgnoringCase("cancel");
        assertThat(helperThreads()).isZero();
        test.set("bootstrap", "99");
        flow.execute();
    }

    /** The error is injected, since a full heap could stop KNIME's own threads. CancelStudy fills a real one. */
    @Test
    void runningOutOfMemorySaysHowToAllowMoreAndTheNodeRunsAgain() throws Exception {
        Step simulate = flow.node("gpd-simulate");
        NodeProgressMonitor exhausted = new DefaultNodeProgressMonitor() {
            @Override
            public void checkCanceled() {
                // KNIME also checks, before it calls the node.
                if (StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getClassName().endsWith(".NodeRun")))) {
                    throw new OutOfMemoryError("Java heap space");
                }
            }
        };
        Node node = simulate.container().getNode();
        NodeContext.pushContext(simulate.container());
        try {
            ExecutionContext context = new ExecutionContext(
                    exhausted,
                    node,
                    MemoryPolicy.CacheSmallInMemory,
                    flow.manager().getWorkflowDataRepository());
            Callable<Boolean> run = () -> node.execute(new PortObject[1], ExecutionEnvironment.DEFAULT, context);
            assertThat(POOL.submit(run).get()).isFalse();
        } finally {
            NodeContext.removeLastContext();
        }
        assertThat(simulate.message()).containsPattern("needs more memory .* -Xmx\\d+g in knime.ini");
        flow.execute();
    }

    @Test
    void aLimitOfOneThreadIsKept() throws Exception {
        POOL.setMaxThreads(1);
        Step test = startLongRun();
        assertThat(helperThreads()).isZero();
        cancel(test);
    }

    @Test
    void furtherThreadsCountAgainstKnimesLimit() throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "there is one processor");
        POOL.setMaxThreads(2);
        Step test = startLongRun();
        assertThat(helperThreads()).isEqualTo(1);
        assertThat(POOL.getRunningThreads()).isEqualTo(2);
        cancel(test);
    }

    @Test
    void loopAndParallelBranchesAgreeWithTheGroupSetting() throws Exception {
        Step excesses = flow.node("shift", flow.readExample("gpd_experiments.csv"));
        flow.execute();
        Step start = flow.add("org.knime.base.node.meta.looper.group.GroupLoopStartNodeFactory")
                .connect(0, excesses, 0)
                .edit(model -> {
                    DataColumnSpecFilterConfiguration groups = new DataColumnSpecFilterConfiguration("GroupColNames");
                    groups.loadDefaults(new String[] {"group"}, new String[0], EnforceOption.EnforceInclusion);
                    groups.saveConfiguration(model);
                });
        Step end = flow.add("org.knime.base.node.meta.looper.LoopEndNodeFactory")
                .connect(0, flow.node("gpd-test", start), 0);
        List<Step> branches = List.of(flow.node("gpd-test", excesses), flow.node("gpd-test", excesses));
        flow.execute();
        assertThat(end.column("p_value")).hasSizeGreaterThan(1);
        for (Step branch : branches) {
            assertThat(branch.column("p_value")).containsExactlyInAnyOrderElementsOf(end.column("p_value"));
        }
    }

    /** Starts a bootstrap that takes minutes, and returns once it has reported progress. */
    private Step startLongRun() throws Exception {
        Step excesses = flow.node("gpd-simulate").set("n", "100");
        flow.execute();
        while (POOL.getRunningThreads() > 0) {
            Thread.sleep(10);
        }
        Step test = flow.node("gpd-test", excesses).set("bootstrap", "10000000");
        CompletableFuture<Void> progressed = new CompletableFuture<>();
        test.container().addProgressListener(event -> {
            Double fraction = event.getNodeProgress().getProgress();
            if (fraction != null && fraction > 0) {
                progressed.complete(null);
            }
        });
        flow.manager().executeAll();
        progressed.get(1, TimeUnit.MINUTES);
        Thread.sleep(500);
        return test;
    }

    private void cancel(Step node) throws InterruptedException {
        flow.manager().cancelExecution(node.container());
        assertThat(flow.manager().waitWhileInExecution(10, TimeUnit.SECONDS)).isTrue();
        assertThat(node.state().isExecuted()).isFalse();
    }

    private static long helperThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("evometry-worker"))
                .count();
    }
}
