package dev.servicescope.internal.parser.app.manifest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** @param attributes by local name; a number is in decimal, and a reference to a resource begins with {@code @} */
record XmlElement(String name, Map<String, String> attributes, List<XmlElement> children) {
    /** Far deeper than any manifest. */
    static final int MOST_DEPTH = 50;

    /** Shrinkers may blank an attribute's name, but Android finds it by this id. */
    private static final Map<Integer, String> ATTRIBUTE_IDS = Map.of(
            0x01010003, "name",
            0x01010006, "permission",
            0x0101000e, "enabled",
            0x01010010, "exported",
            0x01010011, "process",
            0x0101020c, "minSdkVersion",
            0x0101021b, "versionCode",
            0x0101021c, "versionName",
            0x01010270, "targetSdkVersion",
            0x01010599, "foregroundServiceType");

    static XmlElement named(String name) {
        return new XmlElement(name, new HashMap<>(), new ArrayList<>());
    }

    static String attributeName(int resourceId, String written) {
        return ATTRIBUTE_IDS.getOrDefault(resourceId, written);
    }

    Stream<XmlElement> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName));
    }

    @Nullable
    String attribute(String attributeName) {
        return attributes.get(attributeName);
    }
}
