package dev.beacon.serve.handler.right;

/** One of two handler classes with the same simple name. */
class Twin {

    String where() {
        return "right";
    }
}
