package org.sonorant.audio;

/** What the user is told about a file's audio tracks, whichever decoder reads it. */
final class Tracks {
    private Tracks() {}

    static String mention(String name, int read, int count) {
        return name + ": it has " + count + " audio tracks, and track " + read
                + " is read; the command's --track chooses another";
    }

    static AudioException missing(String name, int asked, int count) {
        return new AudioException(
                name, "there is no track " + asked, count == 1 ? "it has only one" : "choose from 1 to " + count);
    }
}
