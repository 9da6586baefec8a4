package dev.servicescope.internal.web.search.corpus;

/** A numbered list of searchable entries. Safe to read from any thread. */
public interface Corpus {
    int size();

    Entry entry(int index);
}
