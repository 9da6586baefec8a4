package dev.servicescope.internal.parser.app.manifest;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.IOException;
import java.util.List;

/** Reads the XML of an AAB, which aapt2 stores as protobuf. The numbers are the fields of its Resources.proto. */
final class ProtoXml {
    private static final int NODE_ELEMENT = 1;
    private static final int ELEMENT_NAME = 3;
    private static final int ELEMENT_ATTRIBUTE = 4;
    private static final int ELEMENT_CHILD = 5;
    private static final int ATTRIBUTE_NAME = 2;
    private static final int ATTRIBUTE_VALUE = 3;
    private static final int ATTRIBUTE_ID = 5;

    private ProtoXml() {}

    /** @throws IOException when the file is malformed */
    static XmlElement read(byte[] file) throws IOException {
        XmlElement document = XmlElement.named("");
        addNode(document, ByteString.copyFrom(file), 0);
        return document;
    }

    private static void addNode(XmlElement parent, ByteString node, int depth) throws IOException {
        if (depth > XmlElement.MOST_DEPTH) {
            throw new IOException("elements are nested too deeply");
        }
        for (ByteString bytes : all(UnknownFieldSet.parseFrom(node), NODE_ELEMENT)) {
            UnknownFieldSet fields = UnknownFieldSet.parseFrom(bytes);
            XmlElement element = XmlElement.named(text(fields, ELEMENT_NAME));
            for (ByteString each : all(fields, ELEMENT_ATTRIBUTE)) {
                UnknownFieldSet attribute = UnknownFieldSet.parseFrom(each);
                List<Long> id = attribute.getField(ATTRIBUTE_ID).getVarintList();
                element.attributes()
                        .put(
                                XmlElement.attributeName(
                                        id.isEmpty() ? 0 : id.get(0).intValue(), text(attribute, ATTRIBUTE_NAME)),
                                text(attribute, ATTRIBUTE_VALUE));
            }
            for (ByteString child : all(fields, ELEMENT_CHILD)) {
                addNode(element, child, depth + 1);
            }
            parent.children().add(element);
        }
    }

    private static List<ByteString> all(UnknownFieldSet fields, int number) {
        return fields.getField(number).getLengthDelimitedList();
    }

    private static String text(UnknownFieldSet fields, int number) {
        List<ByteString> values = all(fields, number);
        return values.isEmpty() ? "" : values.get(0).toStringUtf8();
    }
}
