package org.evometry.numerics;

/** The data are valid but cannot support an estimate: too few values, no variation, and the like. */
public final class NoEstimateException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** The reason is shown to users as it is, so it is a plain clause such as "all values are equal". */
    public NoEstimateException(String reason) {
        super(reason);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
