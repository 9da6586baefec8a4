package example;

import dev.servicescope.Incident;
import dev.servicescope.Service;
import dev.servicescope.ServiceScope;
import java.io.IOException;
import java.nio.file.Path;

public final class PrintFindings {
    private PrintFindings() {}

    public static void main(String[] args) throws IOException {
        try (ServiceScope capture = ServiceScope.open(Path.of(args[0]))) {
            for (Incident incident : capture.findings()) {
                System.out.println(incident.kind() + " (" + incident.cause() + ") at " + incident.blame());
                if (incident.time() != null) {
                    for (Service service : capture.stateAt(incident.time())) {
                        System.out.println("  alive then: " + service.component());
                    }
                }
            }
        }
    }
}
