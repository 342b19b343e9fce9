package org.evometry.knime;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.evometry.plot.Figure;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;

/**
 * Draws a figure while the node waits. Java cannot interrupt drawing, which takes a second or more for millions of
 * points, so a cancelled node leaves it to finish in the background. It changes nothing outside its own image.
 */
final class Drawing {
    private static final int MILLISECONDS_PER_CHECK = 50;

    private Drawing() {}

    /** Throws what building or drawing the figure throws. */
    static byte[] png(Supplier<Figure> figure, ExecutionMonitor monitor) throws CanceledExecutionException {
        FutureTask<byte[]> image = new FutureTask<>(() -> figure.get().png());
        Thread thread = new Thread(image, "evometry-drawing");
        thread.setDaemon(true);
        thread.start();
        while (true) {
            try {
                return image.get(MILLISECONDS_PER_CHECK, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                monitor.checkCanceled();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CanceledExecutionException();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) e.getCause();
            }
        }
    }
}
