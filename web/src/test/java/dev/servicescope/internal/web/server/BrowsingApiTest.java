package dev.servicescope.internal.web.server;

import static dev.servicescope.internal.web.server.TestServer.encoded;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The routes behind the filtered log, the table of contents and the thread browser. All inputs are made up. */
class BrowsingApiTest {
    private static final String LOG = """
            08-15 08:00:00.000   600   620 I ActivityManager: Start proc 2054:com.shop/u0a80 for service {com.shop/com.shop.Sync}
            08-15 08:00:01.000  2054  2054 D Sync    : one
            08-15 08:00:02.000   700   700 D Other   : com.shopping is another app
            08-15 08:00:03.000  2054  2070 W Sync    : two
            08-15 08:00:04.000   700   700 W Other   : three
            """;
    private static final String SECTIONS = """
            == dumpstate: 2024-05-14 09:16:00
            ------ MEMORY INFO (/proc/meminfo) ------
            MemTotal: 1 kB
            DUMP OF SERVICE HIGH meminfo:
            Total RAM: 2 kB
            DUMP OF SERVICE activity:
            ACTIVITY MANAGER PENDING INTENTS (dumpsys activity intents)
              total: none
            ACTIVITY MANAGER SERVICES (dumpsys activity services)
              (nothing)
            ------ CHECKIN MEMINFO (/system/bin/dumpsys -T 30000 meminfo --checkin) ------
            time,1
            ------ SYSTEM LOG (logcat -v threadtime -d *:v) ------
            05-14 09:15:00.000   700   700 I Tag: total
            """;
    private static final String THREADS = """
            ----- pid 2054 at 2024-05-14 09:00:00 -----
            Cmd line: com.shop

            "main" prio=5 tid=1 Blocked
              at com.shop.Stock.take(Stock.kt:1)
              - waiting to lock <0x01> (a com.shop.Stock) held by thread 2

            "holder" prio=5 tid=2 Waiting
              at java.lang.Object.wait(Native method)
              - locked <0x01> (a com.shop.Stock)
              at java.lang.Thread.run(Thread.java:1)

            "unneeded" prio=5 tid=3 Waiting
              at java.lang.Object.wait(Native method)
              at java.lang.Thread.run(Thread.java:1)

            "in-a-task" prio=5 tid=4 Waiting
              at java.lang.Object.wait(Native method)
              at java.util.concurrent.ThreadPoolExecutor.runWorker(ThreadPoolExecutor.java:1)

            "own-loop" prio=5 tid=5 Waiting
              at java.lang.Object.wait(Native method)
              at com.shop.Poller.run(Poller.kt:2)

            "queued-1" prio=5 tid=6 Blocked
              at com.shop.Stock.put(Stock.kt:9)
              - waiting to lock <0x01> (a com.shop.Stock) held by thread 2

            "queued-2" prio=5 tid=7 Blocked
              at com.shop.Stock.put(Stock.kt:9)
              - waiting to lock <0x01> (a com.shop.Stock) held by thread 2

            ----- end 2054 -----
            """;

    private static TestServer server;
    private static String log;

    @BeforeAll
    static void start(@TempDir Path library) throws Exception {
        server = new TestServer(library);
        log = server.add("log.txt", LOG);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<String> lines(String parameters) throws Exception {
        return server.json(log + "/lines?" + parameters).findValuesAsText("line");
    }

    @Test
    void anAppsLinesAreThoseThatItWroteAndThoseThatNameIt() throws Exception {
        assertThat(lines("app=com.shop")).containsExactly("1", "2", "4");
        assertThat(lines("app=com.shop&q=level:warn")).containsExactly("4");
        assertThat(lines("app=" + encoded("odd \" \\ (name"))).isEmpty();
    }

    @Test
    void aLineThatIsAskedForPassesTheFilter() throws Exception {
        assertThat(lines("q=level:warn&source=log.txt&row=1&merged=true")).containsExactly("2", "4", "5");
        assertThat(lines("q=level:warn&source=log.txt&row=1&merged=true&start=2"))
                .containsExactly("5");
    }

    @Test
    void searchStartsAtTheCursor() throws Exception {
        long at = server.json(log + "/time?text=08:00:02.500").get("micros").asLong();
        JsonNode page = server.json(log + "/search?q=08-15&limit=2&at=" + at);
        assertThat(page.get("anchor").asInt()).isEqualTo(3);
        assertThat(page.findValuesAsText("line")).containsExactly("3", "4");
    }

    @Test
    void sectionsGoByTheirDumpsysCommands() throws Exception {
        String report = server.add("report.txt", SECTIONS);
        assertThat(server.json(report + "/contents").findValuesAsText("command"))
                .containsExactly(
                        "/proc/meminfo",
                        "dumpsys meminfo",
                        "dumpsys activity",
                        "dumpsys activity intents",
                        "dumpsys activity services",
                        "dumpsys meminfo --checkin",
                        "logcat -v threadtime -d *:v");
        assertThat(server.hits(report, "section:\"dumpsys meminfo\" total")).isEqualTo(1);
        assertThat(server.hits(report, "section=:\"dumpsys activity services\""))
                .isEqualTo(2);
        assertThat(server.hits(report, "section:\"dumpsys activity\"")).isEqualTo(5);
        assertThat(server.json(report + "/search/values?key=section&text=serv").findValuesAsText("value"))
                .containsExactly("dumpsys activity services");
    }

    @Test
    void threadsAreGroupedAndNoneThatMattersIsIdle() throws Exception {
        List<String> groups = new ArrayList<>();
        for (JsonNode group :
                server.json(server.add("traces.txt", THREADS) + "/threads/0/0").get("groups")) {
            groups.add(group.get("state").asText() + " " + group.get("threads").findValuesAsText("name") + " "
                    + group.at("/waitsFor/name").asText("-") + " " + group.get("waiters"));
        }
        assertThat(groups)
                .containsExactly(
                        "main [main] holder 0",
                        "blocked [queued-1, queued-2] holder 0",
                        "waiting [holder] - 3",
                        "waiting [own-loop] - 0",
                        "waiting [in-a-task] - 0",
                        "idle [unneeded] - 0");
    }

    @Test
    void onlyAnAppOrAMappingJoinsACapture() throws Exception {
        String onto = "onto=" + server.json(log).get("id").asText();
        JsonNode joined = server.post(onto + "&name=mapping.txt", "com.shop.Orders -> a.b:\n")
                .json();
        assertThat(joined.findValuesAsText("name")).containsExactly("log.txt", "mapping.txt");
        assertThat(server.names()).containsOnlyOnce("mapping.txt");
        assertThat(server.post(onto + "&name=other.txt", TestServer.log("word", 2))
                        .json()
                        .findValuesAsText("name"))
                .containsExactly("other.txt");
    }
}
