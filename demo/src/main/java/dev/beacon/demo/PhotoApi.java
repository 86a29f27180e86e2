package dev.beacon.demo;

import dev.beacon.Router;
import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestParam;

/** The JSON API. It is a plain class: Beacon creates it, and its results are the responses' bodies. */
class PhotoApi {

    private final Photos photos;
    private final Router router;

    PhotoApi(Photos photos, Router router) {
        this.photos = photos;
        this.router = router;
    }

    @Operation(summary = "Lists the photos, the newest first")
    public List<LinkedPhoto> index(@RequestParam Optional<String> owner) {
        return owner.map(photos::ownedBy).orElseGet(photos::all).stream()
                .map(this::linked)
                .toList();
    }

    public ResponseEntity<LinkedPhoto> show(long id) {
        return ResponseEntity.of(photos.find(id).map(this::linked));
    }

    public String status() {
        return "The gallery has " + photos.all().size() + " photos.\n";
    }

    private LinkedPhoto linked(Photo photo) {
        String image = router.absoluteUrl("photos.image", Map.of("id", photo.id()));
        return new LinkedPhoto(photo.id(), photo.title(), photo.caption(), photo.owner(), image);
    }

    record LinkedPhoto(long id, String title, String caption, String owner, String image) {}
}
