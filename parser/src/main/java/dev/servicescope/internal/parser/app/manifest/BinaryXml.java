package dev.servicescope.internal.parser.app.manifest;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the chunked XML of an APK. The libraries for this are large or unkept, and ARSCLib would put classes named
 * {@code android.*} into the jar.
 */
final class BinaryXml {
    private static final int STRING_POOL = 0x0001;
    private static final int START_ELEMENT = 0x0102;
    private static final int END_ELEMENT = 0x0103;
    private static final int RESOURCE_IDS = 0x0180;
    private static final int CHUNK_HEADER = 8;
    private static final int ATTRIBUTE_SIZE = 20;
    private static final int UTF8_FLAG = 0x100;

    private static final int TYPE_STRING = 0x03;
    private static final int TYPE_DECIMAL = 0x10;
    private static final int TYPE_HEX = 0x11;
    private static final int TYPE_BOOLEAN = 0x12;

    private final ByteBuffer bytes;
    private final Map<Integer, String> strings = new HashMap<>();
    private int pool;
    private int ids;

    private BinaryXml(byte[] file) {
        bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** @throws IOException when the file is malformed */
    static XmlElement read(byte[] file) throws IOException {
        try {
            return new BinaryXml(file).document();
        } catch (IndexOutOfBoundsException e) {
            throw new IOException("an offset points outside the file", e);
        }
    }

    private XmlElement document() throws IOException {
        XmlElement document = XmlElement.named("");
        Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
        for (int chunk = CHUNK_HEADER; chunk < bytes.limit(); chunk += size(chunk)) {
            int type = bytes.getChar(chunk);
            if (type == STRING_POOL) {
                pool = chunk;
            } else if (type == RESOURCE_IDS) {
                ids = chunk;
            } else if (type == START_ELEMENT) {
                XmlElement element = element(chunk + bytes.getChar(chunk + 2));
                open.element().children().add(element);
                open.push(element);
            } else if (type == END_ELEMENT && open.size() > 1) {
                open.pop();
            }
        }
        return document;
    }

    private int size(int chunk) throws IOException {
        int size = bytes.getInt(chunk + 4);
        if (size < CHUNK_HEADER || size > bytes.limit() - chunk) {
            throw new IOException("a chunk has an impossible size");
        }
        return size;
    }

    private XmlElement element(int at) throws IOException {
        XmlElement element = XmlElement.named(string(bytes.getInt(at + 4)));
        int step = Math.max(ATTRIBUTE_SIZE, bytes.getChar(at + 10));
        int attribute = at + bytes.getChar(at + 8);
        for (int left = bytes.getChar(at + 12); left > 0; left--, attribute += step) {
            int name = bytes.getInt(attribute + 4);
            boolean hasId = ids > 0 && name >= 0 && name < (size(ids) - CHUNK_HEADER) / 4;
            int id = hasId ? bytes.getInt(ids + CHUNK_HEADER + 4 * name) : 0;
            int data = bytes.getInt(attribute + 16);
            String value = switch (bytes.get(attribute + 15)) {
                case TYPE_STRING -> string(data);
                case TYPE_DECIMAL, TYPE_HEX -> Integer.toString(data);
                case TYPE_BOOLEAN -> Boolean.toString(data != 0);
                default -> "@" + Integer.toHexString(data);
            };
            element.attributes().put(XmlElement.attributeName(id, string(name)), value);
        }
        return element;
    }

    private String string(int index) {
        return pool == 0 || index < 0 || index >= bytes.getInt(pool + 8)
                ? ""
                : strings.computeIfAbsent(index, this::decode);
    }

    /** A length whose top bit is set goes on in the next unit. UTF-8 gives the characters first, then the bytes. */
    private String decode(int index) {
        int at = pool + bytes.getInt(pool + 20) + bytes.getInt(pool + bytes.getChar(pool + 2) + 4 * index);
        if ((bytes.getInt(pool + 16) & UTF8_FLAG) == 0) {
            // No name that matters is so long as to need a second unit.
            int length = bytes.getShort(at);
            return length < 0 ? "" : new String(bytes.array(), at + 2, 2 * length, StandardCharsets.UTF_16LE);
        }
        at += bytes.get(at) < 0 ? 2 : 1;
        int length = bytes.get(at++);
        if (length < 0) {
            length = (length & 0x7f) << 8 | (bytes.get(at++) & 0xff);
        }
        return new String(bytes.array(), at, length, StandardCharsets.UTF_8);
    }
}
