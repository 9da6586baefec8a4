package dev.servicescope.internal.parser.app.manifest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the plain XML of an AAR. A DOCTYPE is refused, so no entity is ever expanded or fetched. */
final class TextXml extends DefaultHandler {
    private final XmlElement document = XmlElement.named("");
    private final Deque<XmlElement> open = new ArrayDeque<>(List.of(document));

    private TextXml() {}

    /** @throws IOException when the file is malformed */
    static XmlElement read(byte[] file) throws IOException {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            TextXml reader = new TextXml();
            factory.newSAXParser().parse(new ByteArrayInputStream(file), reader);
            return reader.document;
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public void startElement(String namespace, String localName, String name, Attributes attributes) {
        XmlElement element = XmlElement.named(name);
        for (int i = 0; i < attributes.getLength(); i++) {
            String attribute = attributes.getQName(i);
            element.attributes().put(attribute.substring(attribute.indexOf(':') + 1), attributes.getValue(i));
        }
        open.element().children().add(element);
        open.push(element);
    }

    @Override
    public void endElement(String namespace, String localName, String name) {
        open.pop();
    }
}
