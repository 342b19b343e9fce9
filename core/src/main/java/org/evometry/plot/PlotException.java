package org.evometry.plot;

import java.awt.AWTError;
import java.util.function.Supplier;

/** A plot could not be drawn. Hosts report it as a warning, because the tables are unaffected. */
public final class PlotException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private PlotException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Java reports missing fonts and graphics libraries as errors of several kinds; this turns them into one. */
    static <T> T guard(Supplier<T> drawing) {
        try {
            return drawing.get();
        } catch (LinkageError | InternalError | AWTError e) {
            throw new PlotException(
                    "this Java has no fonts or graphics libraries; on Linux, install fontconfig and a font", e);
        } catch (RuntimeException e) {
            throw new PlotException(String.valueOf(e.getMessage()), e);
        }
    }
}
