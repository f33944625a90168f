package org.sonorant.internal.faults;

/** What can befall a service. */
public enum Fault {
    /** The instance gets SIGKILL, and another is started. */
    KILL,
    /** A second instance joins, and one of the two then gets SIGTERM. */
    JOIN_AND_LEAVE,
    /** An instance is stopped until a second one has taken its partitions, and then goes on where it was. */
    FREEZE,
    /** The broker gets SIGTERM and is started again. */
    BROKER_RESTART,
    /** The broker gets SIGKILL and is started again. */
    BROKER_CRASH
}
