package dev.servicescope.internal.report.junit;

import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.finding.OtherFailure;
import dev.servicescope.internal.replay.ranking.FindingGroup;
import dev.servicescope.internal.report.layout.OtherFailuresLayout;
import dev.servicescope.internal.report.text.PlainText;
import dev.servicescope.internal.report.text.Spelling;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The findings as JUnit XML: a test case for each fingerprint, failed where the gate fails it. */
public record JunitReport(
        List<FindingGroup> groups,
        List<OtherFailure> otherFailures,
        List<Unread> unread,
        Predicate<Finding> failsBuild,
        Predicate<Finding> inBaseline,
        UnaryOperator<String> mask) {
    public void write(Writer writer) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(writer);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "servicescope");
            xml.writeAttribute(
                    "tests", String.valueOf(Math.max(1, groups.size() + otherFailures.size() + unread.size())));
            xml.writeAttribute(
                    "failures",
                    String.valueOf(groups.stream().filter(this::fails).count()));
            long errors = unread.stream().filter(Unread::failure).count();
            xml.writeAttribute("errors", String.valueOf(errors));
            xml.writeAttribute(
                    "skipped",
                    String.valueOf(groups.stream().filter(this::isKnown).count() + unread.size() - errors));
            if (groups.isEmpty() && otherFailures.isEmpty() && unread.isEmpty()) {
                // CI servers treat a report with no test as a broken one.
                startCase(xml, "servicescope", "no ANR or service failure");
                xml.writeEndElement();
            }
            for (FindingGroup group : groups) {
                testCase(xml, group);
            }
            for (OtherFailure crash : otherFailures) {
                startCase(
                        xml,
                        Objects.requireNonNullElse(crash.process(), "servicescope"),
                        safe(Ids.of(crash.type()) + " " + Spelling.place(crash.quote())));
                xml.writeStartElement("system-out");
                xml.writeCharacters(safe(OtherFailuresLayout.line(crash)));
                xml.writeEndElement();
                xml.writeEndElement();
            }
            for (Unread each : unread) {
                unreadCase(xml, each);
            }
            xml.writeCharacters("\n");
            xml.writeEndDocument();
            xml.flush();
            writer.write('\n');
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private boolean fails(FindingGroup group) {
        return group.repeats().stream().anyMatch(failsBuild);
    }

    private boolean isKnown(FindingGroup group) {
        return inBaseline.test(group.example());
    }

    private void testCase(XMLStreamWriter xml, FindingGroup group) throws XMLStreamException {
        Finding finding = group.example();
        startCase(
                xml,
                Objects.requireNonNullElse(finding.process(), "servicescope"),
                finding.kind().id() + " " + finding.fingerprint());
        if (isKnown(group)) {
            xml.writeEmptyElement("skipped");
            xml.writeAttribute("message", "in the baseline");
        }
        if (fails(group)) {
            xml.writeStartElement("failure");
            xml.writeAttribute("type", finding.kind().id());
            xml.writeAttribute("message", safe(finding.title()));
        } else {
            xml.writeStartElement("system-out");
        }
        for (String line : details(group)) {
            xml.writeCharacters(safe(line) + "\n");
        }
        xml.writeEndElement();
        xml.writeEndElement();
    }

    /** A test that could not be decided: an error where a failure may be hidden, else skipped. */
    private void unreadCase(XMLStreamWriter xml, Unread each) throws XMLStreamException {
        startCase(xml, each.quote().source(), each.failure() ? "every failure was read" : "the text was understood");
        xml.writeEmptyElement(each.failure() ? "error" : "skipped");
        xml.writeAttribute("message", safe(each.why()));
        xml.writeEndElement();
    }

    private void startCase(XMLStreamWriter xml, String className, String name) throws XMLStreamException {
        xml.writeCharacters("\n  ");
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", safe(className));
        xml.writeAttribute("name", name);
    }

    private static List<String> details(FindingGroup group) {
        Finding finding = group.example();
        List<String> lines = new ArrayList<>(List.of(
                finding.summary(), "Seen: " + Spelling.count(group.repeats().size(), "time")));
        if (finding.blame() != null) {
            lines.add("Blame: " + finding.blame());
        }
        lines.add("Fix: " + finding.fix());
        finding.evidence()
                .forEach(cited -> lines.add(
                        Spelling.place(cited.quote()) + ": " + cited.quote().text()));
        return lines;
    }

    // XML has no way at all to write these two.
    private String safe(String text) {
        return PlainText.line(mask.apply(text)).replace('\ufffe', '\ufffd').replace('\uffff', '\ufffd');
    }
}
