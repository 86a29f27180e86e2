package dev.beacon.declare.yaml;

/** The resource in docs/yaml.md. */
public class PhotoController {

    public void index() {}

    public void store() {}

    public void show() {}

    public void update() {}

    public void destroy() {}
}
