package dev.beacon.serve.handler.left;

/** Has a namesake in the neighbouring package. */
public class Gatekeeper {

    public boolean allows(String key) {
        return key.contains("left");
    }
}
