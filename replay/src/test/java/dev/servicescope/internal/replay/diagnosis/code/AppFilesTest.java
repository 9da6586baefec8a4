package dev.servicescope.internal.replay.diagnosis.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.parser.app.manifest.ManifestReader;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.code.fixture.AppBuilder;
import dev.servicescope.internal.replay.diagnosis.code.fixture.BinaryManifest;
import dev.servicescope.internal.replay.finding.Finding;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The containers that an app comes in, whole and damaged. */
class AppFilesTest {
    private static final String MANIFEST = Shop.manifest(
            34,
            "FOREGROUND_SERVICE",
            "<service android:name='.Guarded' android:process=':sync' android:foregroundServiceType='location|dataSync'>"
                    + "<intent-filter><action android:name='sync'/></intent-filter></service>");
    private static final String MAPPING = """
        com.example.shop.Customer -> com.example.shop.Account:
            com.example.shop.Customer signedIn() -> current
        com.example.shop.Guarded -> com.example.shop.Guarded:
        # {"id":"sourceFile","fileName":"Guarded.kt"}
            1:999:int onStartCommand(android.content.Intent,int,int):7:7 -> onStartCommand
        """;

    @TempDir
    Path folder;

    private Path file(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    @Test
    void aBinaryManifestReadsAsItsText() throws IOException {
        AppManifest manifest = ManifestReader.read(BinaryManifest.of(MANIFEST));

        assertThat(manifest).isEqualTo(ManifestReader.read(utf8(MANIFEST)));
        assertThat(manifest.targetSdk()).isEqualTo(34);
        assertThat(manifest.services())
                .containsExactly(new AppManifest.ServiceEntry(
                        "com.example.shop.Guarded", "com.example.shop:sync", 9, true, false, null, Set.of("sync")));
    }

    @Test
    void aBundleBringsItsOwnMapping() throws IOException {
        ByteString service = node("service", "name", ".Guarded");
        byte[] manifest = node("manifest", "package", Shop.PACKAGE, node("application", "label", "Shop", service))
                .toByteArray();
        Path bundle = file(
                "shop.aab",
                AppBuilder.zip(Map.of(
                        "base/manifest/AndroidManifest.xml", manifest,
                        "base/dex/classes.dex", Shop.JAVA_DEX.bytes(),
                        "BUNDLE-METADATA/com.android.tools.build.obfuscation/proguard.map", utf8(MAPPING))));

        Finding finding = Shop.finding(Shop.crash("Guarded"), bundle);

        assertThat(finding.process()).isEqualTo(Shop.PACKAGE);
        assertThat(finding.code().suspects().get(0).at())
                .isEqualTo("com.example.shop.Guarded.onStartCommand(Guarded.kt:7)");
        assertThat(finding.code().suspects().get(0).why()).endsWith("Customer.signedIn() is null");
    }

    @Test
    void aSecondDexAndAMappingAreFoundInAFolder() throws IOException {
        byte[] other = new AppBuilder(Shop.FOLDER).apk(Path.of("../samples/app/src"));
        try (ZipFile zip =
                new ZipFile(Files.write(Shop.FOLDER.resolve("other.apk"), other).toFile())) {
            file(
                    "0.original",
                    AppBuilder.zip(Map.of(
                            "AndroidManifest.xml", BinaryManifest.of(MANIFEST),
                            "classes.dex",
                                    zip.getInputStream(zip.getEntry("classes.dex"))
                                            .readAllBytes(),
                            "classes2.dex", Shop.JAVA_DEX.bytes())));
        }
        file("1.original", utf8(MAPPING));
        file("2.original", utf8("05-06 10:00:00.000  1000  1000 I Shop: started\n"));

        assertThat(Shop.finding(Shop.crash("Guarded"), folder)
                        .code()
                        .suspects()
                        .get(0)
                        .at())
                .endsWith("(Guarded.kt:7)");
    }

    @Test
    void theSampleIsBuiltFromItsSources() throws IOException {
        byte[] apk = new AppBuilder(Shop.FOLDER).apk(Path.of("../samples/app/src"));
        // Kept, so that it can replace the sample after a change to the sources.
        Path rebuilt = Files.write(Shop.FOLDER.resolve("radio.apk"), apk);
        String crash = Files.readString(Path.of("../samples/app/crash.txt"));

        Finding committed = Shop.finding(crash, Path.of("../samples/app/radio.apk"));

        assertThat(committed.code()).isEqualTo(Shop.finding(crash, rebuilt).code());
        assertThat(committed.code().suspects().get(0).at()).endsWith("(RadioService.java:28)");
    }

    @Test
    void anUnusableAppIsAWarningAndTheLogIsStillAnalysed() throws IOException {
        byte[] dex = Shop.JAVA_DEX.bytes();
        byte[] apk = AppBuilder.apk(MANIFEST, dex);
        byte[] encrypted = apk.clone();
        encrypted[new String(apk, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2") + 8] |= 1;
        String entity = "<!DOCTYPE manifest [<!ENTITY name 'shop'>]><manifest package='&name;'/>";
        Map<String, byte[]> byWarning = Map.of(
                "cut short or damaged", Arrays.copyOf(apk, apk.length / 2),
                "the archive is encrypted", encrypted,
                "checksum is wrong", AppBuilder.apk(MANIFEST, Arrays.copyOf(dex, dex.length / 2)),
                "it is no DEX file", AppBuilder.apk(MANIFEST, new byte[500]),
                "probably packed", AppBuilder.apk(MANIFEST.replace(".Guarded", ".Hidden"), dex),
                "manifest is damaged",
                        AppBuilder.zip(
                                Map.of("AndroidManifest.xml", utf8(entity), "classes.jar", Shop.JAVA_CLASSES.bytes())),
                "limit of 16 MiB",
                        AppBuilder.zip(Map.of("AndroidManifest.xml", new byte[17 << 20], "classes.dex", dex)));

        for (Map.Entry<String, byte[]> each : byWarning.entrySet()) {
            Analysis analysis = Shop.analyse(Shop.crash("Guarded"), file("shop.apk", each.getValue()));

            assertThat(analysis.capture().warnings())
                    .singleElement()
                    .asString()
                    .contains(each.getKey(), "the app is left out");
            assertThat(analysis.findings()).hasSize(1);
        }
    }

    @Test
    void randomDamageIsReadOrRefused() throws IOException {
        Random random = new Random(13);
        List<byte[]> seeds = AppFuzzer.seeds();
        for (int round = 0; round < 300; round++) {
            byte[] damaged = seeds.get(round % seeds.size()).clone();
            for (int flips = 1 + random.nextInt(4); flips > 0; flips--) {
                damaged[8 + random.nextInt(damaged.length - 8)] = (byte) random.nextInt(256);
            }
            assertThatCode(() -> AppFuzzer.fuzzerTestOneInput(damaged))
                    .as("round %d", round)
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void aCountThatWouldFillTheHeapIsRefused() throws IOException {
        byte[] dex = Files.readAllBytes(Path.of("src/test/resources/fuzz-apps/huge-count"));

        assertThatCode(() -> AppFuzzer.fuzzerTestOneInput(dex)).doesNotThrowAnyException();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** An element of aapt2's protobuf XML, with one attribute. */
    private static ByteString node(String name, String attribute, String value, ByteString... children) {
        ByteString element = field(3, ByteString.copyFromUtf8(name))
                .concat(field(
                        4,
                        field(2, ByteString.copyFromUtf8(attribute)).concat(field(3, ByteString.copyFromUtf8(value)))));
        for (ByteString child : children) {
            element = element.concat(field(5, child));
        }
        return field(1, element);
    }

    private static ByteString field(int number, ByteString value) {
        return UnknownFieldSet.newBuilder()
                .mergeLengthDelimitedField(number, value)
                .build()
                .toByteString();
    }
}
