package dev.beacon.serve.mount.desk;

import dev.beacon.serve.mount.DeclaredTypeTests;
import org.springframework.web.bind.annotation.RestController;

/** A controller in another package than its interface. */
@RestController
public class StaffDesk implements DeclaredTypeTests.Desk {

    @Override
    public String ticket(String id) {
        return "ticket " + id;
    }
}
