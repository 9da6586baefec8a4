package dev.servicescope.internal.replay.diagnosis.code;

import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.app.AppFormat;
import dev.servicescope.internal.parser.app.code.AppCode;
import dev.servicescope.internal.parser.app.code.CodeFile;
import dev.servicescope.internal.parser.app.code.DexCode;
import dev.servicescope.internal.parser.app.code.JvmCode;
import dev.servicescope.internal.parser.app.manifest.ManifestReader;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.diagnosis.code.check.AppCheck;
import dev.servicescope.internal.replay.diagnosis.code.fixture.AppBuilder;
import dev.servicescope.internal.replay.diagnosis.code.service.AppServices;
import dev.servicescope.internal.replay.diagnosis.code.service.CrashVerdict;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.Adler32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Takes a DEX file, a class file or a manifest through its reader and the analysis. Each is judged or refused. */
public final class AppFuzzer {
    private static final Path SAMPLE = Path.of(System.getProperty("servicescope.root", "."), "samples/app");

    private AppFuzzer() {}

    /** Writes the seeds into a folder. */
    public static void main(String[] args) throws IOException {
        List<byte[]> seeds = seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(args[0], "seed-" + i), seeds.get(i));
        }
    }

    static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        try (ZipFile apk = new ZipFile(SAMPLE.resolve("radio.apk").toFile())) {
            for (ZipEntry entry : Collections.list(apk.entries())) {
                seeds.add(apk.getInputStream(entry).readAllBytes());
            }
        }
        seeds.add(Files.readAllBytes(SAMPLE.resolve("src/AndroidManifest.xml")));
        // In an AAB's form: <manifest package="a.b"/>
        seeds.add("\n\32\32\10manifest\"\16\22\7package\32\3a.b".getBytes(StandardCharsets.ISO_8859_1));
        Path sources = SAMPLE.resolve("src/com/example/radio");
        Path classes = new AppBuilder(Shop.FOLDER)
                .java(List.of(sources.resolve("RadioService.java"), sources.resolve("Station.java")));
        seeds.add(Files.readAllBytes(classes.resolve("com/example/radio/RadioService.class")));
        return seeds;
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        try {
            if (bytes.length > 12 && bytes[0] == 'd') {
                judge(DexCode.read("input", withChecksum(bytes)));
            } else if (bytes.length > 0 && bytes[0] == (byte) 0xca) {
                JvmCode classes = new JvmCode();
                classes.add("input", bytes);
                judge(classes);
            } else {
                ManifestReader.read(bytes);
            }
        } catch (UnusableInputException | IOException refused) {
            // A refusal is a right answer.
        }
    }

    private static void judge(CodeFile code) {
        App app = new App("input", AppFormat.DEX, null, new AppCode(List.of(code)), List.of());
        AppCheck.of(app, List.of());
        new AppServices(app, Mapping.NONE, AppServices.OLDEST_API, AppServices.ANY_NEWER_API)
                .all()
                .forEach(service -> new CrashVerdict(service, List.of()).verdict());
    }

    /** Otherwise the checksum would stop nearly every input. */
    private static byte[] withChecksum(byte[] dex) {
        byte[] sealed = dex.clone();
        Adler32 checksum = new Adler32();
        checksum.update(sealed, 12, sealed.length - 12);
        ByteBuffer.wrap(sealed).order(ByteOrder.LITTLE_ENDIAN).putInt(8, (int) checksum.getValue());
        return sealed;
    }
}
