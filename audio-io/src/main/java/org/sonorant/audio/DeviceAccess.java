package org.sonorant.audio;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Linux's device files say about recording. Java Sound itself reports missing, busy and forbidden alike. */
enum DeviceAccess {
    /** There is no capture device, or this is not Linux. */
    NONE_SEEN,
    FORBIDDEN,
    ALLOWED;

    static DeviceAccess of(Path deviceFolder) {
        try (DirectoryStream<Path> captureDevices = Files.newDirectoryStream(deviceFolder, "pcmC*c")) {
            DeviceAccess access = NONE_SEEN;
            for (Path device : captureDevices) {
                if (Files.isReadable(device) && Files.isWritable(device)) {
                    return ALLOWED;
                }
                access = FORBIDDEN;
            }
            return access;
        } catch (IOException e) {
            return NONE_SEEN;
        }
    }
}
