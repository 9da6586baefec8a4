package dev.servicescope.internal.parser.evidence;

/** What dumps other than the list of services say: snapshots, totals, and the system's own histories. */
public sealed interface DumpEvidence extends Evidence
        permits ProcessList, ServiceTotals, ColdStart, MessageQueueDump, RecordedEvent, ClockSet {}
