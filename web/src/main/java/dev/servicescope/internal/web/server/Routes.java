package dev.servicescope.internal.web.server;

import dev.servicescope.internal.web.library.Catalog;
import dev.servicescope.internal.web.library.OpenCapture;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Handler;
import java.io.IOException;
import java.io.InputStream;

/** Every path that the server answers. */
record Routes(RoutesConfig routes, Catalog catalog, Failures failures) {
    private static final String CAPTURE = "/api/captures/{id}";

    private interface CaptureRoute {
        void answer(Call call, OpenCapture capture) throws IOException;
    }

    void addAll(long uploadLimit) {
        routes.get("/", asset("ui/index.html", "text/html; charset=utf-8"));
        routes.get("/app.js", asset("ui/app.js", "text/javascript; charset=utf-8"));
        routes.get("/app.css", asset("ui/app.css", "text/css; charset=utf-8"));
        routes.get("/icon.svg", asset("ui/icon.svg", "image/svg+xml"));
        routes.get("/api/openapi.json", asset("openapi.json", "application/json"));

        LibraryRoutes library = new LibraryRoutes(catalog, uploadLimit);
        routes.get("/api/captures", contained(http -> library.list(new Call(http))));
        routes.post("/api/captures", contained(http -> library.add(new Call(http))));
        routes.delete(CAPTURE, contained(http -> library.delete(new Call(http))));
        routes.get(CAPTURE + "/summary", contained(http -> library.summary(new Call(http))));
        routes.post("/api/scenarios", contained(http -> new ScenarioRoute(catalog).play(new Call(http))));

        get("", CaptureRoutes::overview);
        get("/findings/{number}", FindingRoutes::finding);
        get("/contents", CaptureRoutes::contents);
        get("/time", CaptureRoutes::time);
        get("/threads", ThreadRoutes::dumps);
        get("/threads/{dump}/{process}", ThreadRoutes::groups);
        get("/app-events", TimelineRoute::appEvents);
        get("/index", CaptureRoutes::index);
        get("/report", CaptureRoutes::report);
        get("/timeline", TimelineRoute::answer);
        get("/state", StateRoute::answer);
        get("/lines", LinesRoute::answer);
        get("/search", SearchRoutes::hits);
        get("/search/histogram", SearchRoutes::histogram);
        get("/search/next", SearchRoutes::next);
        get("/search/values", SearchRoutes::values);
    }

    private void get(String path, CaptureRoute route) {
        routes.get(CAPTURE + path, contained(http -> {
            try (OpenCapture capture = catalog.open(http.pathParam("id"))) {
                route.answer(new Call(http).about(capture), capture);
            }
        }));
    }

    /** One capture too large for the heap should cost one request, with an answer that says so. */
    private Handler contained(Handler handler) {
        return http -> {
            try {
                handler.handle(http);
            } catch (OutOfMemoryError | StackOverflowError | InternalError failure) {
                failures.answer(failure, http);
            }
        };
    }

    private static Handler asset(String name, String type) {
        return http -> {
            try (InputStream in = Routes.class.getResourceAsStream(name)) {
                if (in == null) {
                    throw new IOException("this build lacks " + name);
                }
                http.contentType(type).result(in.readAllBytes());
            }
        };
    }
}
