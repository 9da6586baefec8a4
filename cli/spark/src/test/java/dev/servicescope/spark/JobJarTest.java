package dev.servicescope.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JobJarTest {
    @Test
    void sharesNoClassWithSpark() throws IOException {
        Set<String> ours = classes(StandaloneCluster.JOB);
        try (Stream<Path> listed = Files.list(StandaloneCluster.SPARK_HOME.resolve("jars"))) {
            List<Path> jars = listed.toList();
            assertThat(jars).hasSizeGreaterThan(100);
            for (Path jar : jars) {
                assertThat(classes(jar).stream().filter(ours::contains).limit(3))
                        .as(jar.toString())
                        .isEmpty();
            }
        }
    }

    /** A rewritten name in a table of libraries would change a verdict. */
    @Test
    void relocationLeftOurTextAlone() throws IOException {
        try (ZipFile jar = new ZipFile(StandaloneCluster.JOB.toFile())) {
            for (ZipEntry entry : jar.stream()
                    .filter(each -> each.getName().startsWith("dev/servicescope/internal/"))
                    .toList()) {
                String bytes = new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
                assertThat(bytes.contains("dev.servicescope.shaded"))
                        .as(entry.getName())
                        .isFalse();
            }
        }
    }

    private static Set<String> classes(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .collect(Collectors.toSet());
        }
    }
}
