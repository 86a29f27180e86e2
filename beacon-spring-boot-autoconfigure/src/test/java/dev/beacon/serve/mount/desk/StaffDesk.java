package dev.beacon.serve.mount.desk;

import dev.beacon.serve.mount.DeclaredTypeTests;
import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.RestController;

/** A controller in another package than its interface. A bean method creates it whatever its profile says. */
@Profile("never")
@RestController
public class StaffDesk implements DeclaredTypeTests.Desk {

    @Override
    public String ticket(String id) {
        return "ticket " + id;
    }
}
