package dev.servicescope.internal.replay.diagnosis.code.check;

import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.capture.ForegroundServiceType;
import dev.servicescope.internal.replay.diagnosis.code.service.AppServices;
import dev.servicescope.internal.replay.diagnosis.code.service.ServiceAnalysis;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.finding.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** An app, and what is wrong with its services. */
public record AppCheck(App app, List<String> services, List<Finding> findings, List<String> warnings) {
    /** @throws UnusableInputException when the mapping is not one, or the code turns out to be damaged */
    public static AppCheck of(App app, List<String> mappingLines) {
        Mapping mapping = Mapping.parse(mappingLines);
        AppServices anyDevice = new AppServices(app, mapping, AppServices.OLDEST_API, AppServices.ANY_NEWER_API);
        AppServices typedDevice = anyDevice.on(ForegroundServiceType.REQUIRED_FROM, AppServices.ANY_NEWER_API);
        List<String> checked = new ArrayList<>();
        List<Finding> findings = new ArrayList<>();
        for (ServiceAnalysis service : anyDevice.all()) {
            if (service.hasCall() || !service.foregroundStarts().isEmpty()) {
                checked.add(service.className());
                CheckFindings writer = new CheckFindings(app, service);
                findings.addAll(new StartCheck(anyDevice, service, writer).findings());
                ServiceAnalysis onTyped = Objects.requireNonNull(typedDevice.service(service.className()));
                findings.addAll(new ManifestCheck(typedDevice, onTyped, writer).findings());
            }
        }
        List<String> warnings = new ArrayList<>();
        if (app.manifest() == null) {
            warnings.add(app.name() + ": it has no manifest, so types and permissions are not checked");
        }
        if (mappingLines.isEmpty()
                && findings.stream()
                        .flatMap(finding -> Stream.ofNullable(finding.code()))
                        .flatMap(code -> code.suspects().stream())
                        .anyMatch(suspect -> suspect.file() == null)) {
            warnings.add(app.name() + ": its code is shrunk; --mapping gives the real names and lines");
        }
        findings.sort(Comparator.comparing(Finding::severity));
        return new AppCheck(app, checked, findings, warnings);
    }
}
