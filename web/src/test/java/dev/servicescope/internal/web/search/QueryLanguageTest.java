package dev.servicescope.internal.web.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.servicescope.internal.web.search.corpus.Entry;
import dev.servicescope.internal.web.search.query.Highlights;
import dev.servicescope.internal.web.search.query.Query;
import dev.servicescope.internal.web.search.query.QueryException;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryLanguageTest {
    private static final SearchedText LOG = SearchedText.of("""
            08-15 08:00:00.000   600   620 I ActivityManager: Start proc 2054:com.shop:sync/u0a80 for service {com.shop/com.shop.SyncService}
            08-15 08:00:01.000  2054  2054 D Sync    : 同步开始 ÉCOLE load(a|b)
            08-15 08:00:02.000  2054  2070 W SyncAdapter: slow "disk" read
            08-15 08:04:00.000  2054  2054 E AndroidRuntime: FATAL EXCEPTION: main
            08-15 08:04:00.000  2054  2054 E AndroidRuntime: \tat com.shop.Orders.load(Orders.kt:41)
            08-15 08:05:00.000   600   620 W ActivityManager: Timeout executing service: ServiceRecord{5c41d3e u0 com.shop/.SyncService}
            """);

    @AfterAll
    static void close() {
        LOG.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            ICERECORD{ => 5
            步开 => 1
            école => 1
            load(a|b) => 1
            "cuting serv" => 5
            '"disk"' => 2
            fatal main => 3
            tag:sync => 1 2
            tag=:sync => 1
            tag~:^sync.+r$ => 2
            -tag:Activity -tag:Runtime => 1 2
            tag=:Sync tag=:SyncAdapter => 1 2
            tag=:Sync & tag=:SyncAdapter => ``
            level:warn => 2 3 4 5
            level=:warn => 2 5
            message:sync => 0 5
            message~:"proc [0-9]+:com" => 0
            is:crash => 3 4
            is:stacktrace => 4
            is:anr => 5
            is:warn => 2 5
            name:Mine => 0 1 2 3 4 5
            name:"My filter" tag=:Sync => 1
            pid:2054 -tid:2054 => 2
            package=:com.shop level:error => 3 4
            process:shop:sync -level:warn => 1
            service:SyncService => 0 5
            age:2m => 3 4 5
            after:08:00:01 before:08:04:00 => 1 2
            is:anr | tag:Sync & level:warn => 2 5
            (is:anr | tag:Sync) & level=:debug => 1
            -(tag:Sync | level:error) => 0 5
            """)
    void findsTheseRows(String query, String rows) throws IOException {
        assertThat(Arrays.stream(SearchedText.rows(LOG.scanning(), query))
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            sync level:loud => level:loud => verbose
            a "open => "open => never closed
            (a b => ( => never closed
            a | => | => missing after
            & a => & => missing before
            tag: level:warn => tag: => needs a value
            a message~:[b => message~:[b => bad regular expression
            message~:(a{900}){900} => message~:(a{900}){900} => repeats too much
            message~:[d-同] => message~:[d-同] => U+1C80
            message~:\\x{1c84} => message~:\\x{1c84} => U+1C80
            pid:x => pid:x => number
            age:soon => age:soon => such as 5m
            """)
    void saysWhereAQueryIsBad(String query, String fault, String message) {
        assertThatExceptionOfType(QueryException.class)
                .isThrownBy(() -> LOG.scanning().search(query, TimeLimit.NONE))
                .withMessageContaining(message)
                .satisfies(bad ->
                        assertThat(query.substring(bad.start(), bad.end())).isEqualTo(fault));
    }

    @Test
    void highlightsWhatMatchedAndNotWhatWasExcluded() throws IOException {
        Entry line = LOG.lines().entry(2);
        Query query = LOG.scanning()
                .search("SLOW message~:r.ad -\"disk x\"", TimeLimit.NONE)
                .query();
        assertThat(Highlights.of(query, line))
                .extracting(span -> line.text().substring(span.start(), span.end()))
                .containsExactly("slow", "read");
    }

    @Test
    void countsHitsByTag() throws IOException {
        assertThat(LOG.scanning().search("level:warn", TimeLimit.NONE).facets().top("tag", "", 2))
                .containsExactly(new Facets.Count("AndroidRuntime", 2), new Facets.Count("ActivityManager", 1));
    }

    @Test
    void givesUpWhenItsTimeIsOver() {
        assertThatExceptionOfType(TimeLimit.ExceededException.class)
                .isThrownBy(() -> LOG.scanning().search("message~:(a+)+$", TimeLimit.fromNow(Duration.ZERO)));
    }
}
