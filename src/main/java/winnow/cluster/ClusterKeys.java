package winnow.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.UUID;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import winnow.problem.InputException;
import winnow.store.Home;
import winnow.store.SafeFiles;

/**
 * The one key that all machines of a cluster hold. Each proves that it has it, and trusts nothing
 * else.
 */
public final class ClusterKeys {
  /** The format needs a password. It guards nothing: the file's permissions do. */
  private static final String PASSWORD = "winnow";

  private static final String ALIAS = "cluster";

  private ClusterKeys() {}

  public static Path usualFile(Home home) {
    return home.folder().resolve("cluster.p12");
  }

  /** Makes new keys, readable by their owner alone. An existing file is never replaced. */
  public static void create(Path file) {
    if (Files.exists(file)) {
      throw new InputException(
          "There are already keys at "
              + file
              + ". To make new ones, which every machine will then need, delete that file first.");
    }
    file.toAbsolutePath().resolveSibling("").toFile().mkdirs();
    SafeFiles.replace(
        file,
        temporary -> {
          // A temporary folder is private, so the key is never on show.
          Path scratch = Files.createTempDirectory("winnow-keys-").resolve("keys.p12");
          try {
            runKeytool(scratch);
            boolean posix =
                temporary.getFileSystem().supportedFileAttributeViews().contains("posix");
            Files.write(
                posix
                    ? Files.createFile(
                        temporary,
                        PosixFilePermissions.asFileAttribute(
                            PosixFilePermissions.fromString("rw-------")))
                    : temporary,
                Files.readAllBytes(scratch));
          } finally {
            Files.deleteIfExists(scratch);
            Files.delete(scratch.resolveSibling(".").normalize());
          }
        });
  }

  /**
   * TLS with these keys on both sides.
   *
   * @throws InputException if the file is missing or holds no such keys
   */
  static SSLContext load(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          "There are no cluster keys at "
              + file
              + ". Make them once with \"winnow keys\", copy that file to every machine, and name"
              + " it with --keys if it is elsewhere.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(in, PASSWORD.toCharArray());
      if (!store.isKeyEntry(ALIAS)) {
        throw new IOException("no cluster key");
      }
      KeyManagerFactory own =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      own.init(store, PASSWORD.toCharArray());
      TrustManagerFactory trusted =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trusted.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new InputException(
          file
              + " cannot be read as cluster keys. Copy it again, or make keys with \"winnow"
              + " keys\".",
          e);
    }
  }

  private static void runKeytool(Path file) throws IOException {
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                ALIAS,
                "-keyalg",
                "EC",
                "-groupname",
                "secp256r1",
                "-dname",
                "CN=Winnow cluster " + UUID.randomUUID(),
                "-startdate",
                "-1d",
                "-validity",
                "36500",
                "-storetype",
                "PKCS12",
                "-storepass",
                PASSWORD,
                "-keystore",
                file.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(keytool.getInputStream().readAllBytes(), Charset.defaultCharset());
    if (keytool.onExit().join().exitValue() != 0) {
      throw new IOException("keytool failed: " + said.strip());
    }
  }
}
