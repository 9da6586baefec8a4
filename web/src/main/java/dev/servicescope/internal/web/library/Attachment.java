package dev.servicescope.internal.web.library;

import dev.servicescope.internal.parser.app.BuildFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/** Joins apps and mapping files to a capture. Stored captures never change, so the result is a new one. */
final class Attachment {
    private Attachment() {}

    static boolean isOnlyBuildFiles(CaptureInfo info) {
        return info.files().stream().allMatch(Attachment::isBuildFile);
    }

    private static boolean isBuildFile(CaptureInfo.Original file) {
        return new BuildFiles().takes(file.name(), file.path());
    }

    /** The caller closes the upload's body. New build files come before any earlier ones, and so win over them. */
    static Upload joining(CaptureInfo capture, CaptureInfo buildFiles) throws IOException {
        List<CaptureInfo.Original> earlier = capture.plainFiles();
        List<CaptureInfo.Original> files = new ArrayList<>();
        earlier.stream().filter(file -> !isBuildFile(file)).forEach(files::add);
        files.addAll(buildFiles.files());
        earlier.stream()
                .filter(file -> isBuildFile(file)
                        && buildFiles.files().stream()
                                .noneMatch(added -> added.name().equals(file.name())))
                .forEach(files::add);
        List<InputStream> streams = new ArrayList<>();
        try {
            for (CaptureInfo.Original file : files) {
                streams.add(Files.newInputStream(file.path()));
            }
            return new Upload(
                    files.stream()
                            .map(file -> new Upload.Part(file.name(), file.bytes()))
                            .toList(),
                    new SequenceInputStream(Collections.enumeration(streams)));
        } catch (IOException | RuntimeException failure) {
            IOUtils.closeWhileHandlingException(streams);
            throw failure;
        }
    }
}
