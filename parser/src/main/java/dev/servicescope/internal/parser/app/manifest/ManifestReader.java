package dev.servicescope.internal.parser.app.manifest;

import dev.servicescope.internal.parser.capture.ForegroundServiceType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a manifest in any of its three encodings. */
public final class ManifestReader {
    private final XmlElement root;
    private final String packageName;

    private ManifestReader(XmlElement root) {
        this.root = root;
        packageName = Objects.requireNonNullElse(root.attribute("package"), "");
    }

    /** @throws IOException when the file is malformed */
    public static AppManifest read(byte[] file) throws IOException {
        boolean binary = file.length > 3 && file[2] == 8 && file[3] == 0;
        // A protobuf begins with the tag of its element, which is also a line feed.
        boolean proto = file.length > 1
                && file[0] == '\n'
                && !new String(file, StandardCharsets.ISO_8859_1)
                        .stripTrailing()
                        .endsWith(">");
        XmlElement document = binary ? BinaryXml.read(file) : proto ? ProtoXml.read(file) : TextXml.read(file);
        XmlElement root =
                document.all("manifest").findFirst().orElseThrow(() -> new IOException("it has no <manifest>"));
        return new ManifestReader(root).manifest();
    }

    private AppManifest manifest() {
        XmlElement sdk = root.all("uses-sdk").findFirst().orElse(XmlElement.named("uses-sdk"));
        XmlElement application = root.all("application").findFirst().orElse(XmlElement.named("application"));
        String applicationClass = application.attribute("name");
        String versionName = root.attribute("versionName");
        return new AppManifest(
                packageName,
                number(root.attribute("versionCode")),
                versionName == null || versionName.startsWith("@") ? null : versionName,
                number(sdk.attribute("minSdkVersion")),
                number(sdk.attribute("targetSdkVersion")),
                applicationClass == null ? null : className(applicationClass),
                names(root.children().stream().filter(child -> child.name().startsWith("uses-permission"))),
                names(root.all("queries").flatMap(queries -> queries.all("package"))),
                actions(root.all("queries").flatMap(queries -> queries.all("intent"))),
                names(application.all("activity")).stream().map(this::className).toList(),
                application
                        .all("service")
                        .map(service -> service(service, application))
                        .toList());
    }

    private AppManifest.ServiceEntry service(XmlElement service, XmlElement application) {
        String process = inherited("process", service, application);
        String exported = service.attribute("exported");
        String types = service.attribute("foregroundServiceType");
        Set<String> actions = actions(service.all("intent-filter"));
        return new AppManifest.ServiceEntry(
                className(Objects.requireNonNullElse(service.attribute("name"), "")),
                process != null && process.startsWith(":") ? packageName + process : process,
                types == null ? Integer.valueOf(0) : mask(types),
                exported == null
                        ? Boolean.valueOf(!actions.isEmpty())
                        : exported.startsWith("@") ? null : Boolean.valueOf(exported),
                "false".equals(service.attribute("enabled")),
                inherited("permission", service, application),
                actions);
    }

    private static @Nullable String inherited(String attribute, XmlElement service, XmlElement application) {
        String value = service.attributes().getOrDefault(attribute, application.attribute(attribute));
        return value == null || value.isEmpty() || value.startsWith("@") ? null : value;
    }

    private String className(String name) {
        return name.startsWith(".") ? packageName + name : name.contains(".") ? name : packageName + "." + name;
    }

    private static Set<String> actions(Stream<XmlElement> filters) {
        return names(filters.flatMap(filter -> filter.all("action")));
    }

    private static Set<String> names(Stream<XmlElement> elements) {
        return elements.map(element -> element.attribute("name"))
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** From a number, or from names such as {@code location|dataSync}. */
    private static @Nullable Integer mask(String types) {
        Integer number = number(types);
        if (number != null) {
            return number;
        }
        int mask = 0;
        for (String name : types.split("\\|", -1)) {
            ForegroundServiceType type = ForegroundServiceType.named(name.strip());
            if (type == null) {
                return null;
            }
            mask |= type.mask();
        }
        return mask;
    }

    private static @Nullable Integer number(@Nullable String text) {
        try {
            return text == null ? null : Integer.decode(text);
        } catch (NumberFormatException notANumber) {
            return null;
        }
    }
}
