package dev.beacon.serve.handler.right;

/** Has a namesake in the neighbouring package. */
public class Gatekeeper {

    public boolean allows(String key) {
        return key.contains("right");
    }
}
