package dev.servicescope.internal.replay.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.diagnosis.AnalysisFuzzer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RecordedHistoriesTest {
    private static final String ONE_JOB = """
            0 (9) RESET:TIME: 2024-03-14-11-00-00
            +10s000ms (2) 080 +wake_lock=u0a12:"*job*/com.shop/.Upload" +job=u0a12:"com.shop/.Upload"
            +12s500ms (2) 080 -job=u0a12:"com.shop/.Upload"
            """;

    @Test
    void aJobIsABindByTheSystemThatKeepsItsRecordAlive() {
        History history = new MadeUpBugreport().battery(ONE_JOB).replay();
        ServiceEvent start = history.events().get(0);

        assertThat(start.durationMicros()).isEqualTo(2_500_000);
        assertThat(history.stateAt(start.time().plusMillis(1_000)))
                .singleElement()
                .satisfies(state -> {
                    assertThat(state.basis()).isEqualTo(Basis.INFERRED);
                    assertThat(state.connections())
                            .extracting(ServiceState.Connection::client)
                            .containsExactly("system");
                });
        assertThat(history.stateAt(start.time().plusMillis(3_000))).isEmpty();
    }

    @Test
    void aRecordOutlivesTheStartOfItsProcessForAnotherComponent() {
        History history = new MadeUpBugreport()
                .log("11:00:10.020 900 am_proc_start: [0,4120,10012,com.shop,broadcast,{com.shop/com.shop.Boot}]")
                .battery(ONE_JOB)
                .replay();

        assertThat(history.services()).extracting(life -> life.to().text()).containsExactly("2024-03-14 11:00:12.500");
    }

    @Test
    void theJobHistoryAddsTheFractionOfTheSecondAndTheReason() {
        MadeUpBugreport report = new MadeUpBugreport().battery(ONE_JOB).jobs("""
                -59m49s300ms START: #u0a12/7 com.shop/.Upload
                -59m46s800ms STOP-P: #u0a12/7 com.shop/.Upload timed out while stopping
                """);

        assertThat(report.observed())
                .containsExactly(
                        "11:00:10.700 job-started x2", "11:00:13.200 timeout x1", "11:00:13.200 job-stopped x2");
    }

    @Test
    void format2NeedsNoReadingOfTheClockAndTagsAreResolved() {
        History history = new MadeUpBugreport().dump("batterystats", """
                Battery History [Format: 2] (102% used):
                  12-31 23:59:59.250 080 +job=u10a12:"#Upload#@androidx.work@com.shop/androidx.work.Jobs"
                  01-01 00:00:01.000 080 -job=u10a12:"#Upload#@androidx.work@com.shop/androidx.work.Jobs"
                  01-01 00:00:02.000 080 +job=u0a12:"com.shop.orders/com.shop.account:android"
                """).replay();

        assertThat(history.services())
                .extracting(life ->
                        life.component() + " " + life.user() + " " + life.from().text())
                .containsExactly(
                        "com.shop/androidx.work.Jobs 10 2023-12-31 23:59:59.250", "null null 2024-01-01 00:00:02.000");
    }

    @Test
    void entriesBeforeTheFirstReadingAreDatedBackFromIt() {
        assertThat(new MadeUpBugreport().battery("""
                +5h00m00s000ms (2) 080 +job=u0a12:"com.shop/.Upload"
                +5h10m00s000ms (9) TIME: 2024-03-14-11-00-00
                """).observed()).containsExactly("10:50:00.000 job-started x1");
    }

    @Test
    void aBootWithTheClockIn1970EndsTheJobsBeforeIt() {
        History history = new MadeUpBugreport().battery("""
                0 (9) RESET:TIME: 2024-03-14-09-00-00
                +1s000ms (2) 080 +job=u0a12:"com.shop/.Upload"
                +9s000ms (4) START
                +9s000ms (9) TIME: 1970-01-02-00-00-00
                +10s000ms (2) 080 +job=u0a12:"com.shop/.Upload"
                +12s000ms (9) TIME: 2024-03-14-11-00-00
                """).replay();

        assertThat(history.services())
                .extracting(life -> life.from().text() + " " + (life.to() == null))
                .containsExactly("2024-03-14 09:00:01.000 false", "2024-03-14 10:59:58.000 true");
    }

    @Test
    void usageEventsAddWhatCameBeforeTheLogAndRepeatNothingAfterTheClockWasSet() {
        MadeUpBugreport report = new MadeUpBugreport().log("""
                06:30:00.400 900 am_foreground_service_start: [0,com.shop/.Sync,1,PROC_STATE_TOP,33,33,0,0,0,1,UNKNOWN]
                06:30:09.400 900 am_foreground_service_stop: [0,com.shop/.Sync,1,PROC_STATE_TOP,33,33,0,0,9000,1,STOP_FOREGROUND]
                """).usage("""
                11:00:00 START
                11:00:05 STOP
                11:30:00 START
                11:30:09 STOP
                """);

        assertThat(report.observed())
                .containsExactly(
                        "06:00:00.400 foreground x1",
                        "06:00:05.400 background x1",
                        "06:30:00.400 foreground x2",
                        "06:30:09.400 background x2");
    }

    @Test
    void anUnknownFormIsSkippedWithAWarning() {
        MadeUpBugreport report = new MadeUpBugreport()
                .battery("at noon +job=u0a12:\"com.shop/.Upload\"")
                .jobs("ran com.shop/.Upload");

        assertThat(report.observed()).isEmpty();
        assertThat(report.warnings())
                .filteredOn(warning -> warning.contains("unknown form"))
                .hasSize(2);
    }

    /** Numbers of any size, and lines in any place. */
    @Property(tries = 200, seed = "2")
    void noDamageToTheHistoriesMakesTheReplayFail(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> lines;
        try (var seedInput = getClass().getResourceAsStream("/histories.txt")) {
            lines = new ArrayList<>(new String(seedInput.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList());
        }
        List<String> numbers = List.of("", "0", "-1", "9999", "99999999", "999999999999999999");
        for (int damage = 0; damage < 8; damage++) {
            int row = 1 + random.nextInt(lines.size() - 1);
            String line = lines.get(row);
            switch (random.nextInt(4)) {
                case 0 -> lines.remove(row);
                case 1 -> lines.add(1 + random.nextInt(lines.size() - 1), line);
                case 2 -> lines.set(row, line.substring(0, random.nextInt(line.length() + 1)));
                default ->
                    lines.set(
                            row,
                            Pattern.compile("\\d+")
                                    .matcher(line)
                                    .replaceAll(number -> random.nextInt(4) == 0
                                            ? numbers.get(random.nextInt(numbers.size()))
                                            : number.group()));
            }
        }
        AnalysisFuzzer.fuzzerTestOneInput(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
    }

    /** The job history keeps the last 100 entries, and counts back across a change of the clock. */
    @Property(tries = 25, seed = "1")
    void eachOfHundredsOfJobsIsOneEventWhereverTheClockWasSet(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 300;
        int setAfter = random.nextInt(count);
        long jumpMs = (random.nextInt(7_200) - 3_600) * 1_000L + random.nextInt(1_000);
        long spanMs = 20 * 3_600_000L + random.nextInt(1_000);
        StringBuilder battery = new StringBuilder("0 (9) RESET:TIME: " + reading(-spanMs - jumpMs));
        List<String> jobs = new ArrayList<>();
        long now = 0;
        for (int index = 0; index < count; index++) {
            String tag = "com.shop/.Job" + random.nextInt(3);
            for (String edge : List.of("+", "-")) {
                now += edge.equals("-") || random.nextBoolean() ? 20 + random.nextInt(300) : 180_000;
                battery.append("+" + now + "ms (2) 080 " + edge + "job=u0a12:\"" + tag + "\"\n");
                jobs.add((now - spanMs) + "ms " + (edge.equals("+") ? "START" : "STOP") + ": #u0a12/1 " + tag + "\n");
            }
            if (index == setAfter) {
                now += 1_500;
                battery.append("+" + now + "ms (9) TIME: " + reading(now - spanMs));
            }
        }
        History history = new MadeUpBugreport()
                .battery(battery.toString())
                .jobs(String.join("", jobs.subList(jobs.size() - 100, jobs.size())))
                .replay();

        assertThat(history.events())
                .filteredOn(event -> event.type() == EventType.JOB_STARTED)
                .hasSize(count)
                .allSatisfy(start -> assertThat(start.durationMicros()).isBetween(19_000L, 321_000L));
    }

    private static String reading(long sinceDumpMs) {
        return String.format(
                Locale.ROOT,
                "%tF-%<tH-%<tM-%<tS\n",
                LocalDateTime.of(2024, 3, 14, 12, 0).plus(Duration.ofMillis(sinceDumpMs)));
    }
}
