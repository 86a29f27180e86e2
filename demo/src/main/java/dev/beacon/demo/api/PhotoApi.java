package dev.beacon.demo.api;

import dev.beacon.demo.Photo;
import dev.beacon.demo.Photos;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.List;
import java.util.Optional;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An ordinary annotated controller. {@code mountPackage} gives it a throttle, and it knows nothing of that. */
@RestController
@RequestMapping("/api/photos")
class PhotoApi {

    private final Photos photos;

    PhotoApi(Photos photos) {
        this.photos = photos;
    }

    @GetMapping
    @Operation(summary = "Lists the photos, the newest first")
    List<Photo> index(@RequestParam Optional<String> owner) {
        return owner.map(photos::ownedBy).orElseGet(photos::all);
    }

    @GetMapping("/{id}")
    @ApiResponse(responseCode = "200", description = "The photo")
    @ApiResponse(responseCode = "404", description = "There is no such photo.", content = @Content)
    ResponseEntity<Photo> show(@PathVariable long id) {
        return ResponseEntity.of(photos.find(id));
    }
}
