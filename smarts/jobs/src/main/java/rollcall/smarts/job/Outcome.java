package rollcall.smarts.job;

/** How a step or a job has ended. */
public sealed interface Outcome {
    static Outcome cancelled() {
        return new Abended("S222");
    }

    /** For a job, the highest of its steps. */
    record Returned(int code) implements Outcome {
        @Override
        public String toString() {
            return "RC=%04d".formatted(code);
        }
    }

    /** @param code S and three digits, or U and four */
    record Abended(String code) implements Outcome {
        @Override
        public String toString() {
            return "ABEND=" + code;
        }
    }

    /** A statement is wrong, or a data set is not to be had. */
    record JclError() implements Outcome {
        @Override
        public String toString() {
            return "JCL ERROR";
        }
    }

    /** What {@code submit} ends with. */
    default int exitCode() {
        return this instanceof Returned returned ? Math.min(returned.code(), 255) : this instanceof Abended ? 253 : 254;
    }
}
