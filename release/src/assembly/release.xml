<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>../cli/${build.folder}/trefoil-${project.version}/trefoil-${project.version}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>bin/*</include>
        <include>libexec/*</include>
      </includes>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>../cli/${build.folder}/trefoil-${project.version}/trefoil-${project.version}</directory>
      <outputDirectory>.</outputDirectory>
      <excludes>
        <exclude>bin/**</exclude>
        <exclude>libexec/**</exclude>
        <exclude>cache/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/extras</directory>
      <outputDirectory>extras</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
