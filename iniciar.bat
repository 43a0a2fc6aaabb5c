@echo off
rem Finds a Python; scripts\launch.py does the rest. No accents here: cmd's code page varies.
setlocal DisableDelayedExpansion
title regional-gdp
if not exist "%~dp0scripts\dev.py" (
  echo Faltam os outros arquivos do programa. Se abriu o iniciar.bat de dentro de um zip,
  echo selecione o zip, escolha "Extrair Tudo" e abra o iniciar.bat da pasta nova.
  pause
  exit /b 1
)
rem Each is tried, since the Microsoft Store's stub is also named python.
set "FITS=import sys; sys.exit(sys.version_info[:2] not in [(3, 11), (3, 12), (3, 13), (3, 14)] or sys.maxsize == 2**31 - 1)"
set "FOUND="
for %%P in ("py -3" "python" "py -3.13" "py -3.12" "py -3.11" "py -3.14") do if not defined FOUND (
  call %%~P -c "%FITS%" <nul >nul 2>nul && set "FOUND=%%~P"
)
if not defined FOUND (
  echo Este programa precisa do Python 3.11, 3.12, 3.13 ou 3.14, de 64 bits, e nenhum foi encontrado.
  echo O "python" que vem com o Windows apenas abre a Microsoft Store.
  echo 1. Em https://www.python.org/downloads/windows/ baixe o "Windows installer (64-bit)" do Python 3.13.
  echo 2. Ao instalar, marque "Add python.exe to PATH". Se for bloqueado, fale com o suporte de TI.
  echo 3. Abra o iniciar.bat de novo.
  pause
  exit /b 1
)
%FOUND% "%~dp0scripts\dev.py" app %*
set "STATUS=%errorlevel%"
if not "%STATUS%"=="0" pause
exit /b %STATUS%
