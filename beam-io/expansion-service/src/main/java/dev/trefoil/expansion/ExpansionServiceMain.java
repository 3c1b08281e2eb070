package dev.trefoil.expansion;

import dev.trefoil.lang.runtime.Console;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import org.apache.beam.runners.fnexecution.artifact.ArtifactRetrievalService;
import org.apache.beam.sdk.expansion.service.ExpansionService;
import org.apache.beam.vendor.grpc.v1p69p0.io.grpc.Server;
import org.apache.beam.vendor.grpc.v1p69p0.io.grpc.netty.NettyServerBuilder;

/**
 * Starts Beam's expansion service. Beam's own main class listens on every interface, though the
 * service has no authentication and hands out files; this one listens on loopback.
 */
public final class ExpansionServiceMain {
  private static final int MAX_PORT = 65_535;

  private ExpansionServiceMain() {}

  /** Takes a port, or 0 for any that is free, and then Beam's options for the service. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0
        || !arguments[0].matches("\\d{1,5}")
        || Integer.parseInt(arguments[0]) > MAX_PORT) {
      Console.STANDARD.printError(
          "usage: java -jar trefoil-expansion-service.jar PORT [--OPTION=VALUE ...]");
      System.exit(2);
    }
    InetAddress loopback = InetAddress.getLoopbackAddress();
    Server server =
        NettyServerBuilder.forAddress(
                new InetSocketAddress(loopback, Integer.parseInt(arguments[0])))
            .addService(new ExpansionService(Arrays.copyOfRange(arguments, 1, arguments.length)))
            .addService(new ArtifactRetrievalService())
            .build()
            .start();
    Console.STANDARD.printError(
        "listening on " + loopback.getHostAddress() + ":" + server.getPort());
    server.awaitTermination();
  }
}
