package dev.beacon.serve.mount.desk;

import dev.beacon.serve.mount.DeclaredTypeTests;

/** Only its interface, in another package, says that it is a controller. */
public class NightDesk implements DeclaredTypeTests.Desk {

    @Override
    public String ticket(String id) {
        return "ticket " + id;
    }
}
