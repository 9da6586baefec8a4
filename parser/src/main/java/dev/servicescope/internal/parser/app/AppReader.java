package dev.servicescope.internal.parser.app;

import dev.servicescope.internal.parser.app.code.AppCode;
import dev.servicescope.internal.parser.app.code.CodeFile;
import dev.servicescope.internal.parser.app.code.DexCode;
import dev.servicescope.internal.parser.app.code.JvmCode;
import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.parser.app.manifest.ManifestReader;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.container.Budget;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Reads an APK, AAB, AAR, JAR or DEX file, within the limits on archives. */
public final class AppReader {
    private static final Pattern DEX = Pattern.compile("(?:[^/]+/dex/)?classes\\d*\\.dex");
    private static final Pattern JAR = Pattern.compile("classes\\.jar|libs/[^/]+\\.jar");
    private static final String MAPPING = "BUNDLE-METADATA/com.android.tools.build.obfuscation/proguard.map";
    private static final int MANIFEST_BYTES = 16 << 20;
    private static final int ENTRY_BYTES = 1 << 30;

    private final String name;
    private final Budget budget = new Budget(progress -> {});
    private final List<CodeFile> files = new ArrayList<>();

    private AppReader(String name) {
        this.name = name;
    }

    /** @throws UnusableInputException when the file is no app, is damaged, packed or encrypted, or is past a limit */
    public static App read(String name, Path path) {
        try {
            return new AppReader(name).read(path);
        } catch (NoSuchFileException e) {
            throw new UnusableInputException(name, "no such file", e);
        } catch (ZipException | IllegalArgumentException e) {
            throw new UnusableInputException(
                    name,
                    String.valueOf(e.getMessage()).contains("encrypted")
                            ? "the archive is encrypted"
                            : "the archive is cut short or damaged",
                    e);
        } catch (IOException e) {
            throw new UnusableInputException(name, "cannot be read: " + e.getMessage(), e);
        }
    }

    private App read(Path path) throws IOException {
        budget.addPacked(Files.size(path));
        String head = BuildFiles.head(path);
        if (AppFormat.beginsDex(head)) {
            try (InputStream dex = Files.newInputStream(path)) {
                files.add(DexCode.read(name, bytes(name, dex, ENTRY_BYTES)));
            }
            return new App(name, AppFormat.DEX, null, new AppCode(files), List.of());
        }
        try (ZipFile zip = head.startsWith("PK") ? new ZipFile(path.toFile()) : null) {
            AppFormat format = zip == null ? null : AppFormat.of(zip);
            if (zip == null || format == null) {
                throw new UnusableInputException(name, "not an APK, AAB, AAR, JAR or DEX file");
            }
            readCode(zip, format);
            App app = new App(name, format, manifest(zip, format), new AppCode(files), mapping(zip));
            refuseIfHollow(app);
            return app;
        }
    }

    private void readCode(ZipFile zip, AppFormat format) throws IOException {
        JvmCode classFiles = new JvmCode();
        files.add(classFiles);
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String place = name + "!" + entry.getName();
            if (format == AppFormat.JAR) {
                try (InputStream data = zip.getInputStream(entry)) {
                    addIfClass(place, data, classFiles);
                }
                continue;
            }
            budget.addEntry(name);
            if (DEX.matcher(entry.getName()).matches()) {
                files.add(DexCode.read(place, bytes(zip, entry, ENTRY_BYTES)));
            } else if (format == AppFormat.AAR && JAR.matcher(entry.getName()).matches()) {
                readJar(place, bytes(zip, entry, ENTRY_BYTES), classFiles);
            }
        }
    }

    private void readJar(String place, byte[] jar, JvmCode classFiles) throws IOException {
        try (ZipInputStream entries = new ZipInputStream(new ByteArrayInputStream(jar))) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                addIfClass(place + "!" + entry.getName(), entries, classFiles);
                // Skipping unpacks too, so it must be counted.
                bytes(place, entries, ENTRY_BYTES);
            }
        }
    }

    /** A large app has more classes than a capture may have entries, so only their bytes are counted. */
    private void addIfClass(String place, InputStream data, JvmCode classFiles) throws IOException {
        if (place.endsWith(".class") && !place.contains("!META-INF/") && !place.contains("!__MACOSX/")) {
            classFiles.add(place, bytes(place, data, ENTRY_BYTES));
        } else {
            budget.addEntry(name);
        }
    }

    private @Nullable AppManifest manifest(ZipFile zip, AppFormat format) throws IOException {
        ZipEntry entry = zip.getEntry(format == AppFormat.AAB ? AppFormat.BUNDLE_MANIFEST : AppFormat.MANIFEST);
        if (entry == null) {
            return null;
        }
        byte[] bytes = bytes(zip, entry, MANIFEST_BYTES);
        try {
            return ManifestReader.read(bytes);
        } catch (IOException e) {
            throw new UnusableInputException(name, "its manifest is damaged: " + e.getMessage(), e);
        }
    }

    private List<String> mapping(ZipFile zip) throws IOException {
        ZipEntry entry = zip.getEntry(MAPPING);
        return entry == null
                ? List.of()
                : new String(bytes(zip, entry, ENTRY_BYTES), StandardCharsets.UTF_8)
                        .lines()
                        .toList();
    }

    /** A packer leaves a small loader in place of the code, and the manifest as it was. */
    private void refuseIfHollow(App app) {
        if (app.code().classes().isEmpty()) {
            throw new UnusableInputException(name, "it holds no code. Of an app in several APKs, give the base APK");
        }
        AppManifest manifest = app.mergedManifest();
        List<String> components = new ArrayList<>();
        if (manifest != null) {
            components.addAll(manifest.activities());
            manifest.services().forEach(service -> components.add(service.className()));
        }
        long absent = components.stream()
                .filter(component -> app.code().find(component) == null)
                .count();
        if (absent * 10 > components.size() * 9L) {
            throw new UnusableInputException(
                    name,
                    "its code lacks the classes that its manifest names, so it is probably packed."
                            + " Give the build from before the packer");
        }
    }

    private byte[] bytes(ZipFile zip, ZipEntry entry, int most) throws IOException {
        String place = name + "!" + entry.getName();
        budget.expect(place, entry.getSize());
        try (InputStream data = zip.getInputStream(entry)) {
            return bytes(place, data, most);
        }
    }

    private byte[] bytes(String place, InputStream data, int most) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] part = data.readNBytes(1 << 20); part.length > 0; part = data.readNBytes(1 << 20)) {
            budget.addUnpacked(place, part.length);
            if (part.length > most - all.size()) {
                throw new UnusableInputException(place, "larger than the limit of " + (most >> 20) + " MiB");
            }
            all.writeBytes(part);
        }
        return all.toByteArray();
    }
}
