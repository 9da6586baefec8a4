package dev.servicescope.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Deals captures out to tasks so that each has about the same work. */
final class TaskShares {
    /** About a minute of work: long beside the start of a JVM, and little to lose with an executor. */
    private static final long TASK_WEIGHT = 8L << 30;

    private static final class Share {
        final List<StoredCapture> captures = new ArrayList<>();
        long weight;
    }

    private TaskShares() {}

    static int count(List<StoredCapture> captures, int cores) {
        long weight = captures.stream().mapToLong(StoredCapture::weight).sum();
        return (int) Math.max(cores, weight / TASK_WEIGHT + 1);
    }

    /** Each capture, the heaviest first, goes to the lightest share. The heaviest share comes first, to start first. */
    static List<List<StoredCapture>> of(List<StoredCapture> captures, int tasks) {
        Comparator<Share> lightestFirst = Comparator.comparingLong(share -> share.weight);
        PriorityQueue<Share> shares = new PriorityQueue<>(lightestFirst);
        while (shares.size() < Math.max(1, Math.min(tasks, captures.size()))) {
            shares.add(new Share());
        }
        List<StoredCapture> sorted = new ArrayList<>(captures);
        sorted.sort(Comparator.comparingLong(StoredCapture::weight).reversed());
        for (StoredCapture capture : sorted) {
            Share lightest = shares.remove();
            lightest.captures.add(capture);
            lightest.weight += capture.weight();
            shares.add(lightest);
        }
        return shares.stream()
                .sorted(lightestFirst.reversed())
                .map(share -> share.captures)
                .toList();
    }
}
