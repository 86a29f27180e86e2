package tracker;

import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

interface Accounts extends JpaRepository<Account, Long> {

    Optional<Account> findBySlug(String slug);

    Optional<Account> findByToken(String token);
}
