@echo off
rem Installs what is missing, then opens reportgen's page in the browser.
chcp 65001 >nul
cd /d "%~dp0"
set REPORTGEN_LANG=ru
if exist .venv\Scripts\python.exe goto install

call :find
if defined PYTHON goto create
echo Устанавливаю Python. Если появится вопрос, ответьте «Да».
winget install --id Python.Python.3.12 --exact --scope user
call :find
if defined PYTHON goto create
echo Установите Python 3.11 или новее с сайта python.org и запустите этот файл снова.
goto stop

:create
%PYTHON% -m venv .venv || goto failed

:install
.venv\Scripts\python.exe tools\installed.py && goto serve
echo Устанавливаю reportgen. Нужен интернет; это займёт несколько минут.
.venv\Scripts\python.exe -m pip install --quiet . || goto failed
.venv\Scripts\python.exe tools\installed.py --record

:serve
.venv\Scripts\python.exe -m reportgen serve
goto stop

:find
for %%P in (py python "%LOCALAPPDATA%\Programs\Python\Python312\python.exe") do (
    if not defined PYTHON %%P -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1 && set PYTHON=%%P
)
exit /b

:failed
echo Установка не удалась. Проверьте подключение к интернету и запустите этот файл снова.

:stop
pause
