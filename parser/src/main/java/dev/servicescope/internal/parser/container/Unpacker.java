package dev.servicescope.internal.parser.container;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the plain files in an input. An entry's name is only ever a label: nothing is written under it. */
public final class Unpacker {
    /** How much of a file is looked at to tell what it is. */
    public static final int HEAD = 32 << 10;

    private final Storage storage;
    private final Predicate<byte[]> readable;
    private final BiPredicate<String, Path> takenElsewhere;
    private final boolean everyText;
    private final Consumer<String> warnings;
    private final Budget budget;
    private final List<Member> found = new ArrayList<>();

    /** Where a stream sits: its name, how many archives are around it, and whether only search wants it. */
    private record Place(String name, int depth, boolean searchOnly) {
        Place entry(String entry) {
            return new Place(name + "!" + entry, depth + 1, searchOnly || BugreportEntries.searchOnly(entry));
        }
    }

    /**
     * @param readable says from a file's first bytes whether it is worth keeping
     * @param takenElsewhere is offered each file of a folder first, with its name
     */
    public Unpacker(
            Storage storage,
            Predicate<byte[]> readable,
            BiPredicate<String, Path> takenElsewhere,
            boolean everyText,
            Consumer<String> warnings,
            Consumer<String> progress) {
        this.storage = storage;
        this.readable = readable;
        this.takenElsewhere = takenElsewhere;
        this.everyText = everyText;
        this.warnings = warnings;
        this.budget = new Budget(progress);
    }

    public List<Member> unpack(String name, Path path) {
        found.clear();
        try {
            if (Files.isDirectory(path)) {
                folder(name, path);
            } else if (!Files.isRegularFile(path)) {
                try (InputStream pipe = Files.newInputStream(path)) {
                    return unpack(name, pipe);
                }
            } else if (Files.size(path) == 0) {
                throw new UnusableInputException(name, "the file is empty");
            } else {
                file(new Place(name, 0, false), path);
            }
        } catch (IOException e) {
            throw new UnusableInputException(name, reason(e), e);
        }
        return List.copyOf(found);
    }

    public List<Member> unpack(String name, InputStream stream) {
        found.clear();
        SalvagingStream counted = new SalvagingStream(stream, budget::addPacked);
        try {
            PushbackInputStream peekable = new PushbackInputStream(counted);
            int first = peekable.read();
            if (first >= 0) {
                peekable.unread(first);
                stream(new Place(name, 0, false), peekable);
            }
            if (counted.damaged()) {
                throw new UnusableInputException(name, "the input broke off before its end");
            } else if (first < 0) {
                throw new UnusableInputException(name, "the input is empty");
            }
        } catch (IOException e) {
            throw new UnusableInputException(name, reason(e), e);
        }
        return List.copyOf(found);
    }

    private static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        return e instanceof AccessDeniedException ? "permission denied" : "cannot be read: " + e.getMessage();
    }

    private void folder(String name, Path root) throws IOException {
        String prefix = name.endsWith("/") ? name : name + "/";
        for (String entry : Folder.files(name, root, budget, warnings)) {
            Place place = new Place(prefix + entry, 0, BugreportEntries.searchOnly(entry));
            try {
                if (wanted(place, entry) && !takenElsewhere.test(place.name(), root.resolve(entry))) {
                    file(place, root.resolve(entry));
                }
            } catch (IOException e) {
                warnings.accept(place.name() + ": skipped, " + reason(e));
            }
        }
    }

    private boolean wanted(Place place, String entry) {
        return (everyText || !place.searchOnly()) && !BugreportEntries.clutter(entry);
    }

    private void file(Place place, Path path) throws IOException {
        try (PushbackInputStream stream = new PushbackInputStream(Files.newInputStream(path), HEAD)) {
            byte[] head = stream.readNBytes(HEAD);
            Packing packing = Packing.of(head);
            if (packing != Packing.NONE) {
                budget.addPacked(Files.size(path));
                if (packing != Packing.ZIP || !indexedZip(place, path)) {
                    stream.unread(head);
                    stream(place, new SalvagingStream(stream, bytes -> {}));
                }
            } else if (head.length > 0 && readable.test(head)) {
                found.add(new Member(place.name(), storage.open(place.name(), path), place.searchOnly()));
            }
        }
    }

    /** Reads a zip by its index, which lets entries be skipped unread. False when the index is unusable. */
    private boolean indexedZip(Place place, Path path) throws IOException {
        ZipFile opened;
        try {
            opened = new ZipFile(path.toFile());
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
        try (ZipFile zip = opened) {
            List<ZipEntry> entries = new ArrayList<>();
            try {
                for (Iterator<? extends ZipEntry> all = zip.entries().asIterator(); all.hasNext(); ) {
                    budget.addEntry(place.name());
                    entries.add(all.next());
                }
            } catch (IllegalArgumentException e) {
                return false;
            }
            for (ZipEntry entry : entries) {
                Place inside = place.entry(entry.getName());
                if (!entry.isDirectory() && wanted(inside, entry.getName())) {
                    budget.expect(inside.name(), entry.getSize());
                    try (InputStream data = zip.getInputStream(entry)) {
                        if (unpacked(inside, counted(inside, data)).contradicts(entry.getSize(), entry.getCrc())) {
                            warnings.accept(inside.name() + ": its checksum is wrong, so some lines may be garbled");
                        }
                    }
                }
            }
        }
        return true;
    }

    private SalvagingStream unpacked(Place place, SalvagingStream salvaged) throws IOException {
        stream(place, salvaged);
        if (salvaged.damaged()) {
            warnings.accept(place.name() + ": " + salvaged.loss());
        }
        return salvaged;
    }

    private SalvagingStream counted(Place place, InputStream data) {
        return new SalvagingStream(data, bytes -> budget.addUnpacked(place.name(), bytes));
    }

    private void stream(Place place, InputStream raw) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(raw, HEAD);
        byte[] head = stream.readNBytes(HEAD);
        stream.unread(head);
        Packing packing = Packing.of(head);
        if (packing != Packing.NONE) {
            Budget.checkNesting(place.name(), place.depth());
        }
        switch (packing) {
            case NONE -> {
                if (head.length > 0 && readable.test(head)) {
                    found.add(new Member(place.name(), storage.keep(place.name(), stream), place.searchOnly()));
                }
            }
            case GZIP, BZIP2 -> compressed(place, packing, stream);
            case ZIP, TAR -> archive(place, packing, stream);
            default -> warnings.accept(place.name() + ": " + packing.label() + " is not supported; unpack it first");
        }
    }

    private void compressed(Place place, Packing packing, InputStream stream) throws IOException {
        InputStream data;
        try {
            data = packing == Packing.GZIP ? new GZIPInputStream(stream, 1 << 16) : StreamedArchive.bzip2(stream);
        } catch (IOException e) {
            warnings.accept(place.name() + ": its " + packing.label() + " header is truncated or corrupt");
            return;
        }
        try (data) {
            unpacked(new Place(place.name(), place.depth() + 1, place.searchOnly()), counted(place, data));
        }
    }

    private void archive(Place place, Packing packing, InputStream stream) {
        String last = null;
        try (StreamedArchive archive = new StreamedArchive(packing, stream)) {
            for (String entry = archive.next(); entry != null; entry = archive.next()) {
                budget.addEntry(place.name());
                last = entry;
                Place inside = place.entry(entry);
                if (!archive.readable()) {
                    warnings.accept(inside.name() + ": skipped, encrypted or packed by an unsupported method");
                    continue;
                }
                // A tar is not compressed, so its bytes were already counted against the limit.
                SalvagingStream data = packing == Packing.TAR && place.depth() > 0
                        ? new SalvagingStream(archive.data(), bytes -> {})
                        : counted(inside, archive.data());
                if (wanted(inside, entry) && unpacked(inside, data).damaged()) {
                    return;
                }
                // Skipping an entry also unpacks it, so its bytes count against the limit.
                data.transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException e) {
            String where = last == null ? "before its first entry" : "after " + last;
            warnings.accept(place.name() + ": truncated or corrupt " + where + "; any later entries are lost");
        }
    }
}
