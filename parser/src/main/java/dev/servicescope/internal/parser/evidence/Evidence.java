package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;

/** One thing that a capture says, with when and where it says it. */
public sealed interface Evidence
        permits ProcessEvidence,
                ServiceEvidence,
                TraceEvidence,
                AnrReport,
                ThrownException,
                StackSnapshot,
                ServicesDump,
                DumpEvidence,
                MainThreadSign,
                StallEvidence,
                BugreportLimit,
                Reboot {
    Origin origin();

    default Moment time() {
        return origin().time();
    }

    default Quote quote() {
        return origin().quote();
    }
}
