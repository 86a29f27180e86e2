package dev.beacon.serve.handler.left;

/** One of two handler classes with the same simple name. */
class Twin {

    String where() {
        return "left";
    }
}
