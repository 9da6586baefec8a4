package dev.servicescope.internal.parser.container;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/** An archive read from front to back, which needs no index. A class of its own, so that a plain zip never loads commons-compress. */
final class StreamedArchive implements AutoCloseable {
    private final ArchiveInputStream<?> archive;
    private boolean readable;

    StreamedArchive(Packing packing, InputStream stream) {
        archive = packing == Packing.ZIP
                ? new ZipArchiveInputStream(stream, "UTF-8", true, true, true)
                : new TarArchiveInputStream(stream, "UTF-8");
    }

    static InputStream bzip2(InputStream stream) throws IOException {
        try {
            return new BZip2CompressorInputStream(stream, true);
        } catch (RuntimeException e) {
            throw SalvagingStream.asDamage(e);
        }
    }

    /** The next entry's name; null at the end. */
    @Nullable
    String next() throws IOException {
        try {
            ArchiveEntry entry = archive.getNextEntry();
            readable = entry != null
                    && archive.canReadEntryData(entry)
                    && !(entry instanceof TarArchiveEntry tar && tar.isSparse());
            return entry == null ? null : entry.getName().replaceFirst("^\\./", "");
        } catch (RuntimeException e) {
            throw SalvagingStream.asDamage(e);
        }
    }

    boolean readable() {
        return readable;
    }

    InputStream data() {
        return archive;
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }
}
