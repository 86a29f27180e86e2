package tracker;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.JpaRepository;

interface Projects extends JpaRepository<Project, Long> {

    Optional<Project> findByAccountAndId(Account account, long id);

    List<Project> findByAccount(Account account);
}
