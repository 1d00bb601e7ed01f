<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.neurolag</groupId>
  <artifactId>neurolag</artifactId>
  <version>1.1.0</version>
  <packaging>pom</packaging>
  <name>Neurolag</name>
  <description>EEG analysis around seizures and sleep</description>

  <modules>
    <module>cnf/ejml</module>
    <module>cnf/statistics</module>
    <module>platform.core</module>
    <module>platform.numerics</module>
    <module>platform.testkit</module>
    <module>plugin.io-edf</module>
    <module>plugin.io-text</module>
    <module>plugin.io-brainvision</module>
    <module>plugin.io-matlab</module>
    <module>plugin.io-clinical</module>
    <module>plugin.io-arrays</module>
    <module>plugin.export</module>
    <module>plugin.signal</module>
    <module>plugin.mvar</module>
    <module>plugin.granger</module>
    <module>plugin.stationarity</module>
    <module>plugin.ar-state</module>
    <module>plugin.onset</module>
    <module>plugin.stats</module>
    <module>plugin.report</module>
    <module>plugin.simulate</module>
    <module>launcher</module>
    <module>distribution</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <neurolag.root>${maven.multiModuleProjectDirectory}</neurolag.root>
    <ejml.version>0.46.1</ejml.version>
    <jackson.version>2.23.0</jackson.version>
    <junit.version>5.14.5</junit.version>
    <errorprone>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -Xep:ArrayRecordComponent:OFF</errorprone>
    <!-- The one module that uses the Vector API cannot silence javac's warning about it. -->
    <warnings.fail>true</warnings.fail>
    <archive.skip>false</archive.skip>
    <!-- Tests with this tag are left to .ci/run, so that mvn verify stays under ten minutes. -->
    <excludedGroups>slow</excludedGroups>
    <!-- The platform's modules hold the originals of the packages that bnd copies. -->
    <copies.none>false</copies.none>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>${junit.version}</version><type>pom</type><scope>import</scope></dependency>
      <dependency><groupId>org.neurolag</groupId><artifactId>platform.core</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.neurolag</groupId><artifactId>platform.numerics</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.neurolag</groupId><artifactId>platform.testkit</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.ejml</groupId><artifactId>ejml-ddense</artifactId><version>${ejml.version}</version></dependency>
      <dependency><groupId>org.ejml</groupId><artifactId>ejml-zdense</artifactId><version>${ejml.version}</version></dependency>
      <dependency><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId><version>3.6.1</version></dependency>
      <dependency><groupId>org.apache.commons</groupId><artifactId>commons-statistics-distribution</artifactId><version>1.3</version></dependency>
      <dependency><groupId>org.apache.commons</groupId><artifactId>commons-statistics-inference</artifactId><version>1.2</version></dependency>
      <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-core</artifactId><version>${jackson.version}</version></dependency>
      <dependency><groupId>com.fasterxml.jackson.jr</groupId><artifactId>jackson-jr-objects</artifactId><version>${jackson.version}</version></dependency>
      <dependency><groupId>de.siegmar</groupId><artifactId>fastcsv</artifactId><version>4.4.0</version></dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>osgi.annotation</artifactId><version>8.1.0</version><scope>provided</scope></dependency>
    <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.component.annotations</artifactId><version>1.5.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-clean-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <!-- By default each joining of strings generates code when it first runs, which slows every start. -->
            <compilerArgs><arg>-XDstringConcat=inline</arg></compilerArgs>
          </configuration>
        </plugin>
        <plugin><artifactId>maven-assembly-plugin</artifactId><version>3.8.0</version></plugin>
        <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <argLine>--add-modules=jdk.incubator.vector -XX:+UseSerialGC -Xmx1g</argLine>
            <systemPropertyVariables><neurolag.root>${neurolag.root}</neurolag.root></systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <systemPropertyVariables><neurolag.root>${neurolag.root}</neurolag.root></systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
          <configuration>
            <archive>
              <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
              <addMavenDescriptor>false</addMavenDescriptor>
            </archive>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <!-- bnd copies shared packages among a module's classes, where an old copy would hide a newer original. -->
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>copies</id>
            <phase>initialize</phase>
            <goals><goal>clean</goal></goals>
            <configuration>
              <skip>${copies.none}</skip>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets><fileset><directory>${project.build.outputDirectory}/org/neurolag/internal</directory></fileset></filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.4.0</version>
        <executions><execution><id>bundle</id><goals><goal>bnd-process</goal></goals></execution></executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- -Dquick builds the product alone, as ./neurolag does. -->
    <profile>
      <id>quick</id>
      <activation><property><name>quick</name></property></activation>
      <properties><maven.test.skip>true</maven.test.skip><archive.skip>true</archive.skip></properties>
    </profile>
    <!-- -Dquick -Dslow runs the slow tests alone, on what mvn verify has built. -->
    <profile>
      <id>slow</id>
      <activation><property><name>slow</name></property></activation>
      <properties><maven.test.skip>false</maven.test.skip><groups>slow</groups><excludedGroups/></properties>
    </profile>
    <profile>
      <id>checked</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <!-- Classes left by a quick build would count as up to date, and escape the linter. -->
            <artifactId>maven-clean-plugin</artifactId>
            <executions>
              <execution>
                <id>recompile</id>
                <phase>initialize</phase>
                <goals><goal>clean</goal></goals>
                <configuration>
                  <excludeDefaultDirectories>true</excludeDefaultDirectories>
                  <filesets><fileset><directory>${project.build.outputDirectory}</directory></fileset></filesets>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <failOnWarning>${warnings.fail}</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.neurolag -XepOpt:NullAway:ExcludedFieldAnnotations=picocli.CommandLine.Parameters,picocli.CommandLine.ParentCommand</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=org.neurolag</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <inherited>false</inherited>
            <configuration>
              <java>
                <includes>
                  <include>*/src/*/java/**/*.java</include>
                  <include>examples/*/src/*/java/**/*.java</include>
                  <include>launcher/src/main/resources/templates/**/*.java</include>
                  <include>benchmarks/*.java</include>
                </includes>
                <palantirJavaFormat><version>2.103.0</version></palantirJavaFormat>
              </java>
            </configuration>
            <executions><execution><phase>validate</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
