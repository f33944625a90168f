package org.sonorant.internal.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What can befall a service. */
public enum Fault {
    /** The instance gets SIGKILL, and another is started. */
    KILL(3),
    /** A second instance joins, and one of the two then gets SIGTERM. */
    JOIN_AND_LEAVE(2),
    /** An instance is stopped until a second one has taken its partitions, and then goes on where it was. */
    FREEZE(2),
    /** A broker gets SIGTERM and is started again. */
    BROKER_RESTART(1),
    /** A broker gets SIGKILL and is started again. */
    BROKER_CRASH(1),
    /** A broker is stopped until the others have taken its place. */
    BROKER_FREEZE(1),
    /** The service stops, and its group's offsets are gone when it starts again. */
    OFFSETS_EXPIRE(1),
    /** A partition's transactional id is taken from its owner, whose next commit fails. */
    FENCE(6),
    /** Another producer writes under a caller's key, leaves its transaction open while the callers speak, and aborts. */
    OPEN_TRANSACTION(5),
    /** A record without a key is too large for the dead topic. */
    OVERSIZED_RECORD(3),
    /** All audio before the committed offsets is deleted, as by the tightest retention that loses nothing. */
    RETENTION(4),
    /** The audio topic gets another partition, with a call on it. */
    ADDED_PARTITION(1);

    private final int timesInThirty;

    /** Those that start a JVM are slow, and so come less often. */
    Fault(int timesInThirty) {
        this.timesInThirty = timesInThirty;
    }

    /** Returns faults in rounds of thirty, each in a random order. The first twelve are one of each kind. */
    public static List<Fault> plan(int count, Random random) {
        List<Fault> faults = new ArrayList<>();
        while (faults.size() < count) {
            List<Fault> once = new ArrayList<>(List.of(values()));
            List<Fault> again = new ArrayList<>();
            once.forEach(fault -> again.addAll(Collections.nCopies(fault.timesInThirty - 1, fault)));
            for (List<Fault> part : List.of(once, again)) {
                Collections.shuffle(part, random);
                faults.addAll(part);
            }
        }
        return faults.subList(0, count);
    }
}
