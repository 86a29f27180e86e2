package dev.beacon.serve.mount.shop;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Catalog {

    @GetMapping(path = "/products/{id}", name = "product")
    public String json(@PathVariable String id) {
        return "product " + id;
    }

    @GetMapping(path = "/products/{id}", params = "csv")
    public String csv(@PathVariable String id) {
        return "csv " + id;
    }

    @GetMapping("/{shop}/items/new")
    public String newItem() {
        return "new item";
    }

    @GetMapping("/main/{kind}/{id}")
    public String ofKind() {
        return "of kind";
    }
}
