package dev.servicescope.internal.replay.diagnosis.code;

import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.code.fixture.AppBuilder;
import dev.servicescope.internal.replay.finding.Finding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The made-up services of the test resources, in each language and form. They are compiled once for all tests. */
enum Shop {
    JAVA_CLASSES,
    JAVA_DEX,
    KOTLIN_CLASSES,
    KOTLIN_DEX;

    static final String PACKAGE = "com.example.shop";
    static final Path FOLDER = Path.of("target/shop");
    private static final Map<Shop, Path> FILES = new EnumMap<>(Shop.class);

    Path source() {
        return Path.of("src/test/resources/services/Services" + (name().startsWith("JAVA") ? ".java" : ".kt"));
    }

    /** A JAR or a DEX file. */
    synchronized Path file() throws IOException {
        if (!FILES.containsKey(this)) {
            boolean java = name().startsWith("JAVA");
            AppBuilder builder = new AppBuilder(FOLDER);
            Path classes = java ? builder.java(List.of(source())) : builder.kotlin(source());
            String name = java ? "java" : "kotlin";
            FILES.put(
                    java ? JAVA_CLASSES : KOTLIN_CLASSES,
                    Files.write(FOLDER.resolve(name + ".jar"), AppBuilder.jar(classes)));
            FILES.put(java ? JAVA_DEX : KOTLIN_DEX, Files.write(FOLDER.resolve(name + ".dex"), builder.dex(classes)));
        }
        return FILES.get(this);
    }

    byte[] bytes() throws IOException {
        return Files.readAllBytes(file());
    }

    /** {@code (Services.kt:31)}, for the line that is marked with a service's name. */
    String markedFor(String service) throws IOException {
        List<String> lines = Files.readAllLines(source());
        int row = IntStream.range(0, lines.size())
                .filter(each -> lines.get(each).endsWith("// " + service))
                .findFirst()
                .orElseThrow();
        return "(" + source().getFileName() + ":" + (row + 1) + ")";
    }

    static String manifest(int targetSdk, String permissions, String services) {
        String uses = Stream.of(permissions.split(" "))
                .map(name -> "<uses-permission android:name=\"android.permission." + name + "\"/>")
                .collect(Collectors.joining());
        return """
            <manifest xmlns:android="http://schemas.android.com/apk/res/android" package="%s" android:versionCode="7">
              <uses-sdk android:minSdkVersion="24" android:targetSdkVersion="%d"/>%s
              <application>%s</application>
            </manifest>""".formatted(PACKAGE, targetSdk, uses, services);
    }

    /** As a console shows it, with the starter's stack where frames are given. */
    static String crash(String service, String... starter) {
        String text = "android.app.RemoteServiceException$ForegroundServiceDidNotStartInTimeException:"
                + " Context.startForegroundService() did not then call Service.startForeground():"
                + " ServiceRecord{4be21c7 u0 " + PACKAGE + "/." + service + "}\n"
                + "\tat android.app.ActivityThread.main(ActivityThread.java:8177)\n";
        return starter.length == 0
                ? text
                : text
                        + "Caused by: android.app.StackTrace: Last startServiceCommon() call for this service was made here\n"
                        + "\tat android.app.ContextImpl.startServiceCommon(ContextImpl.java:1945)\n\tat "
                        + String.join("\n\tat ", starter) + "\n";
    }

    /** The capture's files are closed on return. */
    static Analysis analyse(String log, Path... files) {
        List<Input> inputs = new ArrayList<>();
        inputs.add(new Input.Streamed("log.txt", new ByteArrayInputStream(log.getBytes(StandardCharsets.UTF_8))));
        Stream.of(files)
                .forEach(file -> inputs.add(new Input.OnDisk(file.getFileName().toString(), file)));
        try (Analysis analysis = Analysis.of(CaptureReader.read(inputs, ReadOptions.defaults()))) {
            return analysis;
        }
    }

    static Finding finding(String log, Path... files) {
        return analyse(log, files).findings().get(0);
    }
}
